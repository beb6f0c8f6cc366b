"""The framework itself: starting up, many light runs, and heavy runs on more threads and ranks."""

import os
import shutil
from pathlib import Path

from harness import PROGRAM, ROOT, Bench, Measurement, describe

LIGHT = """
units: {time: h, length: km}
parameters: {repair: 20 h, rate: 0.001 /h}
models:
  pump:
    type: markov
    states: [{id: running}, {id: failed, up: false}]
    transitions: [{from: running, to: failed, rate: =rate}, {from: failed, to: running, mean_time: =repair}]
  main:
    type: arz
    pipes:
      - {id: north, from: station, to: hill, length: 40}
      - {id: south, from: station, to: hill, length: 45}
      - {id: link, from: hill, to: gate, length: 9}
    valves: all
    sources: [{node: station, availability: =pump.availability}]
    consumers: [{id: town, node: gate}]
    pipe_failure_rate: 0.1 /km/yr
    pipe_repair_time: =repair
analyses:
  grid:
    type: sweep
    vary: {repair: {from: 1, to: 100, step: 1}, rate: {from: 0.00001, to: 0.01, step: 0.00001}}
    collect: {town: =main.availability}
"""

HEAVY = """
units: {time: h}
parameters: {repair: 20 h}
models:
  shop:
    type: station
    crews: 2
    required: 6
    machines:
      - {id: a, count: 4, mttf: 2000, repair_time: =repair}
      - {id: b, count: 4, mttf: 3000, repair_time: 50}
      - {id: c, count: 4, mttf: 1500, repair_time: 70}
      - {id: d, count: 4, mttf: 2500, repair_time: 90}
  chain: {type: markov, states: =shop.states, transitions: =shop.transitions, times: [8760]}
analyses:
  grid:
    type: sweep
    vary: {repair: {from: 10, to: 59.995, step: 0.005}}
    collect: {down: "=chain.curve[#1].mean_unavailability"}
"""


def speed_up(bench: Bench, work: str, one: Measurement, two: Measurement) -> None:
    if one.answer != two.answer:
        raise RuntimeError(f"{work}: the results differ")
    ratio = one.seconds / two.seconds
    bench.row(
        work, f"{describe(one)}, then {describe(two)}; {ratio:.3g} times as fast", "1.7 times", ratio >= 1.7
    )


def run(bench: Bench) -> None:
    small = bench.command([PROGRAM, "run", ROOT / "configs" / "pump.yaml"])
    bench.within("a small study, whole process", small, 0.02)

    light = bench.ours(bench.write("light.yaml", LIGHT))
    runs = light.answer["analyses"]["grid"]["outputs"]["runs"]
    north, south, link = (1 / (1 + 0.1 / 8760 * length * 100) for length in (40, 45, 9))
    bench.agree("the number of runs", len(runs), 100_000, 0)
    bench.agree("the last run", runs[-1]["town"], (1 - (1 - north) * (1 - south)) * link / 2, 1e-12)
    bench.within("100,000 runs of a two-state chain feeding a small network", light, 2, 200)

    heavy: list[str | Path] = [
        PROGRAM,
        "run",
        bench.write("heavy.yaml", HEAVY),
        "--get",
        "grid.runs",
        "--jobs",
    ]
    one = bench.command([*heavy, "1"], repeats=2)
    speed_up(bench, "heavy runs on 1 and 2 threads", one, bench.command([*heavy, "2"], repeats=2))
    if shutil.which("mpirun") is None:
        bench.not_run("2 ranks", "there is no mpirun")
        return
    mpirun = ["mpirun", "-n", "2", *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]
    speed_up(bench, "heavy runs on 1 and 2 ranks", one, bench.command([*mpirun, *heavy, "1"], repeats=2))
