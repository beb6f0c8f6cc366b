"""Markov chains beside Storm: three models of the Quantitative Verification Benchmark Set, and stations.

stormpy ships the three models. They are enlarged and written as explicit files, which both programs read.
"""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness import Bench, Measurement, describe

AGREEMENT = 1e-7
# Storm stops its long-run iterations at about 1e-6 by default.
STORMS_PRECISION = 1e-4


@dataclass
class Published:
    name: str
    file: str
    resize: tuple[str, str]
    down: str
    time: float
    long_run_down: str | None
    """Storm cannot find a probability of 1e-13, so the long run may be asked of a likelier set of states."""


PUBLISHED = [
    Published("cluster, N = 16", "cluster2.sm", ("N = 2", "N = 16"), "!minimum", 500, "!minimum"),
    Published("tandem, c = 31", "tandem5.sm", ("c = 5", "c = 31"), "network_full", 1000, "first_queue_full"),
    Published("embedded", "embedded2.sm", ("", ""), "down", 43200, None),
]


@dataclass
class Machine:
    capacity: int
    mttf: float
    repair_time: float


def build_prism(path: Path) -> Any:
    import stormpy

    return stormpy.build_model(stormpy.parse_prism_program(str(path), prism_compatibility=True))


def write_explicit(bench: Bench, chain: Published, down: str) -> tuple[Path, Path]:
    import stormpy

    source = Path(stormpy.__path__[0], "examples", "files", "ctmc", chain.file).read_text(encoding="utf-8")
    model = build_prism(bench.write("chain.sm", source.replace(*chain.resize)))
    states = range(model.nr_states)
    rates = "".join(
        f"{state} {entry.column} {entry.value!r}\n"
        for state in states
        for entry in model.transition_matrix.get_row(state)
    )
    labelled = set(model.labeling.get_states(down.lstrip("!")))
    members = {
        "init": set(model.initial_states),
        "down": set(states) - labelled if down[0] == "!" else labelled,
    }
    names = {state: " ".join(label for label in members if state in members[label]) for state in states}
    labels = "".join(f"{state} {names[state]}\n" for state in states if names[state])
    return (
        bench.write("chain.tra", "ctmc\n" + rates),
        bench.write("chain.lab", "#DECLARATION\ninit down\n#END\n" + labels),
    )


def storm(
    build: Callable[[], Any], questions: list[str], solver: str
) -> Callable[[], Callable[[], list[float]]]:
    def prepare() -> Callable[[], list[float]]:
        import stormpy

        environment = stormpy.environments.sound() if solver == "sound" else stormpy.Environment()
        if solver != "sound":
            kind = getattr(stormpy.environments.EquationSolverType, solver)
            environment.solver().set_linear_equation_solver_type(kind)
        properties = [stormpy.parse_property(question) for question in questions]

        def work() -> list[float]:
            model = build()
            results = [
                stormpy.model_checking(model, each, only_initial_states=True, environment=environment)
                for each in properties
            ]
            return [float(result[model.initial_states[0]]) for result in results]

        return work

    return prepare


def long_run(bench: Bench, name: str, study: Path, build: Callable[[], Any]) -> None:
    """Against the first of Storm's solvers that gets the answer, or else the one that comes nearest."""
    ours = bench.ours(study, "chain.unavailability")
    tried: list[tuple[float, str, Measurement]] = []
    for solver in ("GMMXX", "EIGEN", "sound"):
        theirs = bench.peer(f"Storm ({solver})", storm(build, ['S=? ["down"]'], solver), timeout=15)
        if theirs is not None and math.isfinite(theirs.answer[0]):
            tried.append((abs(theirs.answer[0] / ours.answer[0] - 1), solver, theirs))
            if tried[-1][0] < AGREEMENT:
                break
    if not tried:
        bench.versus(f"{name}, long run", ours, "Storm", None, 2)
        return
    difference, solver, nearest = min(tried, key=lambda each: each[0])
    if bench.agree(f"{name}, long run", ours.answer[0], nearest.answer[0], STORMS_PRECISION):
        bench.versus(f"{name}, long run", ours, f"Storm ({solver}, {difference:.0e} apart)", nearest, 2)


def in_time(bench: Bench, name: str, study: Path, build: Callable[[], Any], time: float) -> None:
    columns = {"unavailability": f'P=? [F[{time},{time}] "down"]', "unreliability": f'P=? [F<={time} "down"]'}
    ours = bench.ours(study, *(f"chain.curve[#1].{column}" for column in columns), repeats=2)
    theirs = bench.peer("Storm", storm(build, list(columns.values()), "sound"))
    if theirs is None or all_agree(bench, name, ours, theirs):
        bench.versus(f"{name}, unavailability and unreliability at time {time:g}", ours, "Storm", theirs, 2)


def all_agree(bench: Bench, name: str, ours: Measurement, theirs: Measurement) -> bool:
    return all(bench.agree(name, *pair, AGREEMENT) for pair in zip(ours.answer, theirs.answer, strict=True))


def write_study(bench: Bench, source: str, time: float) -> Path:
    return bench.write(
        "study.yaml",
        f"units: {{time: h}}\nmodels:\n  source: {source}\n"
        f"  chain: {{type: markov, states: =source.states, transitions: =source.transitions,\n"
        f"    times: [{time}]}}\n",
    )


def published(bench: Bench, chain: Published) -> None:
    import stormpy

    study = write_study(bench, "{type: prism, file: chain.tra, down: down}", chain.time)
    files = write_explicit(bench, chain, chain.down)
    in_time(bench, chain.name, study, lambda: stormpy.build_model_from_explicit(*files), chain.time)
    if chain.long_run_down is not None:
        write_explicit(bench, chain, chain.long_run_down)
        long_run(bench, chain.name, study, lambda: stormpy.build_model_from_explicit(*files))


def unlike_machines(count: int) -> list[Machine]:
    draw = random.Random(count)
    return [
        Machine(draw.randint(6, 16), draw.uniform(1000, 4000), draw.uniform(50, 120)) for _ in range(count)
    ]


def stiff_machines(count: int) -> list[Machine]:
    """Their repairs take from an hour to a century, so that the chain settles late."""
    repair_times = [1e6 ** (at / (count - 1)) for at in range(count)]
    return [Machine(5 + at % 4, 30 * time, time) for at, time in enumerate(repair_times)]


def required(machines: list[Machine]) -> int:
    return sum(machine.capacity for machine in machines) * 3 // 4


def station_study(bench: Bench, machines: list[Machine], time: float = 8760) -> Path:
    rows = ", ".join(
        f"{{id: m{at}, capacity: {each.capacity}, mttf: {each.mttf!r}, repair_time: {each.repair_time!r}}}"
        for at, each in enumerate(machines)
    )
    return write_study(
        bench, f"{{type: station, crews: 2, required: {required(machines)}, machines: [{rows}]}}", time
    )


def station_in_prism(machines: list[Machine]) -> str:
    lines = ["ctmc", "module station", *(f"f{at} : [0..1] init 0;" for at in range(len(machines)))]
    for at, machine in enumerate(machines):
        ahead = "+".join(["0", *(f"f{earlier}" for earlier in range(at))])
        lines.append(f"[] f{at}=0 -> {1 / machine.mttf!r} : (f{at}'=1);")
        lines.append(f"[] f{at}=1 & {ahead}<2 -> {1 / machine.repair_time!r} : (f{at}'=0);")
    capacity = "+".join(f"{machine.capacity}*(1-f{at})" for at, machine in enumerate(machines))
    return "\n".join([*lines, "endmodule", f'label "down" = {capacity} < {required(machines)};', ""])


def station(bench: Bench, count: int) -> None:
    machines = unlike_machines(count)
    study = station_study(bench, machines)
    program = bench.write("station.sm", station_in_prism(machines))
    name = f"a station of {count} machines"
    in_time(bench, name, study, lambda: build_prism(program), 8760)
    long_run(bench, name, study, lambda: build_prism(program))


def stiff_station(bench: Bench, count: int, time: float) -> None:
    machines = stiff_machines(count)
    program = bench.write("station.sm", station_in_prism(machines))
    study = station_study(bench, machines, time)
    in_time(bench, f"a stiff station of {count} machines", study, lambda: build_prism(program), time)


def run(bench: Bench) -> None:
    largest = bench.ours(station_study(bench, unlike_machines(20)), "chain.availability", repeats=1)
    bench.within("a station of 20 machines (1,048,576 states), availability", largest, 10, 2000)
    late = bench.ours(station_study(bench, stiff_machines(14), 1e9), "chain.curve", repeats=1)
    bench.row("a stiff station of 14 machines, the curves at rate times time 1e9", describe(late))
    try:
        import stormpy
    except ImportError as error:
        bench.not_run("Storm", str(error))
        return
    stormpy.developer.set_log_level(stormpy.developer.LogLevel.ERR)
    for chain in PUBLISHED:
        published(bench, chain)
    station(bench, 12)
    station(bench, 16)
    stiff_station(bench, 12, 1e5)
