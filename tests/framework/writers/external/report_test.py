"""Opens reports in Chromium and uses them as a reader would."""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

from browser import Browser
from studies import CONFIGS, PLANTED, Row, gallery, pipe_rows, planted_study, run, run_file

TITLES = ["Line", "Step", "Named bars", "Bars", "Scatter", "Histogram", "Diagram", "Map"]

# The titles of the figures that show no mark, or hold a number that went wrong.
UNDRAWN = """[...document.querySelectorAll("figure")]
    .filter(figure => !figure.querySelector(".mark") || /NaN|Infinity|undefined/.test(figure.innerHTML))
    .map(figure => figure.firstChild.textContent)"""


class ReportTest(unittest.TestCase):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def open(self, out: Path) -> None:
        page = out / "report.html"
        self.browser.open(page)
        self.assertEqual(self.browser.faults, [])
        self.assertEqual([url for url in self.browser.requests if url != "data:,"], [page.resolve().as_uri()])

    def show(self, rows: list[Row]) -> None:
        self.open(run({"models": {"pipes": gallery(rows)}}, self.folder))

    def texts(self, selector: str) -> Any:
        return self.browser.evaluate(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => e.textContent)"
        )

    def act(self, selector: str, action: str) -> Any:
        return self.browser.evaluate(f"(e => {action})(document.querySelector({json.dumps(selector)}))")

    def test_every_example_study_draws_all_its_charts(self) -> None:
        studies = sorted(CONFIGS.glob("*.yaml"))
        self.assertTrue(studies)
        for study in studies:
            with self.subTest(study.name):
                self.open(run_file(study, self.folder / study.stem))
                self.assertTrue(self.texts("figure"))
                self.assertTrue(self.texts(".headline"))
                self.assertEqual(self.browser.evaluate(UNDRAWN), [])

    def test_a_vendors_charts_are_drawn_whatever_the_data(self) -> None:
        sets = {
            "usual": pipe_rows(30),
            "large": pipe_rows(400),
            "constant": [{**pipe_rows(1)[0], "id": name} for name in "abc"],
            "zero": [{**row, "cost": 0, "risk": 0} for row in pipe_rows(4)],
            "negative": [{**row, "cost": -row["cost"]} for row in pipe_rows(4)],
            "extreme": [
                {**row, "cost": cost, "risk": risk}
                for row, cost, risk in zip(
                    pipe_rows(4), [1, 1e300, "inf", 1e-300], [1, 1e-300, 0, 1e-20], strict=True
                )
            ],
            "close": [{**row, "cost": 1 - row["breaks"] * 1e-15} for row in pipe_rows(4)],
            "gaps": [*pipe_rows(3), {"id": "bare"}],
            "single": pipe_rows(1),
        }
        self.open(run({"models": {name: gallery(rows) for name, rows in sets.items()}}, self.folder))
        # A single row makes no curve, and zeros no ranking.
        drawn = {"single": TITLES[2:], "zero": TITLES[:2] + TITLES[3:]}
        titles = [title for name in sets for title in drawn.get(name, TITLES)]
        self.assertEqual(self.texts("figcaption"), titles)
        self.assertEqual(self.browser.evaluate(UNDRAWN), [])

    def test_axes_have_names_and_units_and_small_probabilities_a_log_scale(self) -> None:
        self.show(pipe_rows(30))
        self.assertEqual(self.texts(".line-view text.title"), ["cost [/yr]", "length [km]"])
        self.assertEqual(
            self.texts(".step-view text.title"), ["cost [/yr]", "laid", "risk, log scale", "laid"]
        )
        self.assertEqual(self.texts(".line-view .callout"), ["500 /yr at 1 km"])
        self.assertEqual(self.texts(".line-view .legend span"), ["steel", "iron"])

    def test_an_optimum_is_marked_in_the_unit_of_its_axis(self) -> None:
        vary = {"wait": ["6 h", "12 h", "30 h"]}
        search = {"type": "optimize", "vary": vary, "minimize": "=goal + abs(wait * 8760 - 12)"}
        self.open(run({"parameters": {"wait": "1 h", "goal": 7}, "analyses": {"least": search}}, self.folder))
        self.assertEqual(self.texts("text.title"), ["objective", "wait [h]"])
        self.assertEqual(self.texts(".callout"), ["7 at 12 h"])
        self.assertEqual(self.texts("#parameters tr"), ["wait1 h", "goal7"])

    def test_a_mark_stands_where_the_axes_say(self) -> None:
        rows = [
            {"id": "a", "length": 4, "cost": 60},
            {"id": "b", "length": 0, "cost": 0},
            {"id": "c", "length": 10, "cost": 100},
        ]
        self.show(rows)
        x, y = self.act(".optimum", "[e.cx.baseVal.value, e.cy.baseVal.value]")
        tick = '[...e.querySelectorAll("text.{}")].find(t => t.textContent == "{}").getAttribute("{}")'
        self.assertAlmostEqual(x, float(self.act(".line-view", tick.format("middle", 4, "x"))), delta=0.01)
        self.assertAlmostEqual(y, float(self.act(".line-view", tick.format("end", 60, "y"))), delta=4.01)

    def test_tables_sort_and_filter(self) -> None:
        rows = pipe_rows(30)
        self.show(rows)
        ids = "details[open] tbody td:first-child"

        def first_ten(key: str, descending: bool) -> list[str]:
            return [row["id"] for row in sorted(rows, key=lambda row: row[key], reverse=descending)[:10]]

        self.assertEqual(self.texts(ids), first_ten("risk", True))
        self.act("details[open] th:nth-child(5) button", "e.click()")
        self.assertEqual(self.texts(ids), first_ten("cost", False))
        self.act("details[open] th:nth-child(5) button", "e.click()")
        self.assertEqual(self.texts(ids), first_ten("cost", True))
        self.act("details[open] th button", "e.click()")
        self.act("details[open] .controls button", "e.click()")
        self.assertEqual(self.texts(ids), [row["id"] for row in rows])
        self.act("details[open] input", "e.focus()")
        self.browser.call("Input.insertText", text="IRON p2")
        self.assertEqual(self.texts(ids), ["P21", "P23", "P25", "P27", "P29"])

    def test_the_map_shows_what_is_under_the_pointer_and_zooms_and_pans(self) -> None:
        self.show(pipe_rows(5))
        self.act(".map", "e.scrollIntoView({block: 'center'})")
        # The first node's label stands at the node, but for a fixed offset.
        first_node = """new DOMPoint(e.getAttribute("x"), e.getAttribute("y"))
            .matrixTransform(e.getScreenCTM()).toJSON()"""
        start = self.act(".map text", first_node)
        x, y = start["x"], start["y"]
        self.browser.mouse("mouseMoved", x, y)
        self.assertEqual(self.texts("#tooltip div")[:2], ["id: P0", "group: steel"])
        self.browser.mouse("mouseWheel", x, y, deltaX=0, deltaY=-100)
        self.assertIn("scale(1.25)", self.act(".map g", "e.getAttribute('transform')"))
        self.browser.mouse("mousePressed", x, y, button="left", buttons=1)
        self.browser.mouse("mouseMoved", x + 40, y - 30, button="left", buttons=1)
        self.browser.mouse("mouseReleased", x + 40, y - 30, button="left")
        end = self.act(".map text", first_node)
        self.assertAlmostEqual(end["x"], x + 40, delta=1)
        self.assertAlmostEqual(end["y"], y - 30, delta=1)
        self.act("figure:last-child select", "(e.selectedIndex = 1, e.dispatchEvent(new Event('change')))")
        self.assertEqual(self.texts("figure:last-child .legend span"), ["steel", "iron"])

    def test_the_diagram_puts_a_model_after_those_that_feed_it(self) -> None:
        models = {
            "last": {"type": "vendor.gallery", "rows": "=middle.rows", "remark": "=first.remark"},
            "first": gallery(pipe_rows(2)),
            "middle": {"type": "vendor.gallery", "rows": "=first.rows"},
        }
        self.open(run({"models": models}, self.folder))
        lefts = self.act("#flow", "[...e.querySelectorAll('rect')].map(box => box.x.baseVal.value)")
        self.assertEqual(
            [name for _, name in sorted(zip(lefts, self.texts("#flow .name"), strict=True))],
            ["first", "middle", "last"],
        )
        self.assertEqual(len(self.texts("#flow .head")), 3)

    def test_planted_markup_stays_text(self) -> None:
        study = planted_study()
        self.open(run(study, self.folder))
        self.assertIsNone(self.browser.evaluate("window.planted"))
        self.assertEqual(self.texts(".planted, img, p b"), [])
        self.assertEqual(len(self.texts("script")), 2)
        self.assertEqual(self.texts("h1, title"), [study["title"]] * 2)
        self.assertCountEqual(self.texts("details[open] tbody td:first-child"), PLANTED)
        self.assertIn(study["title"], self.texts("#warnings li")[0])
        self.assertEqual(self.browser.evaluate(UNDRAWN), [])

    def test_a_long_table_is_cut_with_a_note_and_its_curves_keep_their_peaks(self) -> None:
        lines = [f"P{i},{i},{9000 if i == 23456 else i % 7},{i / 1e5}" for i in range(30000)]
        (self.folder / "rows.csv").write_text("\n".join(["id,length,cost,risk", *lines]))
        self.open(run({"models": {"pipes": {"type": "vendor.gallery", "rows": "rows.csv"}}}, self.folder))
        self.assertEqual(
            self.texts("details[open] .cut"),
            ["This page holds only the worst 5000 of 30000 rows. All are in pipes.rows.csv."],
        )
        self.assertEqual(self.texts("details[open] tbody td")[0], "P29999")
        self.assertIn("8000", self.texts(".line-view text.end"))
        self.assertEqual(self.browser.evaluate(UNDRAWN), [])

    def test_it_prints_on_a_few_pages(self) -> None:
        self.show(pipe_rows(30))
        self.assertIn(self.browser.pdf().count(b"/Type /Page\n"), range(2, 5))


if __name__ == "__main__":
    unittest.main()
