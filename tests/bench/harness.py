"""What the benchmarks share: timing the program and its peers, checking answers, and printing a row.

A benchmark is a file of this folder with a function `run(bench: Bench) -> None`. To run one alone:

    build/peers/bin/python tests/bench/run.py NAME
"""

import json
import math
import multiprocessing
import resource
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build" / "bin" / "pipeworth"


@dataclass
class Measurement:
    seconds: float
    megabytes: float
    answer: Any = None


def _tries(least: int) -> Iterator[None]:
    """Short work is the most disturbed by other programs, so it is tried again for two seconds."""
    end = time.perf_counter() + 2
    count = 0
    while count < least or time.perf_counter() < end:
        count += 1
        yield


def _time_peer(prepare: Callable[[], Callable[[], Any]], pipe: Connection) -> None:
    try:
        work = prepare()
        pipe.send(None)  # The time limit starts here.
        start = time.perf_counter()
        answer = work()
        seconds = time.perf_counter() - start
        pipe.send(Measurement(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, answer))
    except Exception as error:
        pipe.send(f"{type(error).__name__}: {error}")


def _try_peer(prepare: Callable[[], Callable[[], Any]], timeout: float) -> Measurement | str:
    """One try in a new process, as ours are, or why there is no answer."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_time_peer, args=(prepare, sender))
    child.start()
    sender.close()
    result: Measurement | str
    try:
        early_fault = receiver.recv()
        result = early_fault or (receiver.recv() if receiver.poll(timeout) else f"no answer in {timeout:g} s")
    except EOFError:
        result = "it crashed"
    child.kill()
    child.join()
    return result


@dataclass
class Bench:
    scratch: Path
    """An empty folder for inputs."""
    data: Path | None
    """A folder of public data that no peer ships (networks/, valves/, breaks/, chains/), if given."""
    networks: Path | None
    """A folder of further .inp files, if given."""
    missed: int = 0
    disagreed: int = 0

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path

    def command(self, words: Sequence[str | Path], repeats: int = 3) -> Measurement:
        """The best wall time of a whole process, and its peak memory. The answer is its standard output."""
        output, usage = self.scratch / "stdout", self.scratch / "usage"
        best = math.inf
        # The wrapper that finds the memory takes a millisecond itself, so only the first try has it.
        wrapper: list[str | Path] = ["/usr/bin/time", "-f", "%M", "-o", usage]
        for _ in _tries(repeats):
            with output.open("wb") as stream:
                start = time.perf_counter()
                done = subprocess.run([*wrapper, *words], stdout=stream, stderr=subprocess.PIPE)
                best = min(best, time.perf_counter() - start)
            wrapper = []
            if done.returncode != 0:
                raise RuntimeError(f"{words} failed: {done.stderr.decode()}")
        return Measurement(best, int(usage.read_text()) / 1024, output.read_text(encoding="utf-8"))

    def ours(self, study: Path, *get: str, options: Sequence[str] = (), repeats: int = 3) -> Measurement:
        """Runs a study. The answer is the list of the values in `get`, or without any, all the results."""
        asked = [word for path in get for word in ("--get", path)] or ["--json"]
        result = self.command([PROGRAM, "run", study, *asked, *options], repeats)
        text = result.answer
        result.answer = [json.loads(line) for line in text.splitlines()] if get else json.loads(text)
        return result

    def peer(
        self, name: str, prepare: Callable[[], Callable[[], Any]], timeout: float = 300
    ) -> Measurement | None:
        """A peer's best time; None, with the reason printed, if it does not run.

        `prepare` does the imports and whatever else should not count, and returns the work to time.
        """
        tries = []
        for _ in _tries(1):
            result = _try_peer(prepare, timeout)
            if isinstance(result, str):
                self.not_run(name, result)
                return None
            tries.append(result)
        return min(tries, key=lambda each: each.seconds)

    def not_run(self, what: str, why: str) -> None:
        print(f"  not run: {what} ({why})", flush=True)

    def agree(self, what: str, ours: float, theirs: float, relative: float, absolute: float = 0) -> bool:
        if math.isclose(ours, theirs, rel_tol=relative, abs_tol=absolute):
            return True
        self.disagreed += 1
        print(f"  DISAGREE: {what}: ours {ours!r}, theirs {theirs!r}", flush=True)
        return False

    def row(self, work: str, figures: str, target: str = "", met: bool | None = None) -> None:
        verdict = "" if met is None else "  [met]" if met else "  [MISSED]"
        self.missed += met is False
        print(f"  {work}: {figures}{'; target: ' + target if target else ''}{verdict}", flush=True)

    def within(self, work: str, ours: Measurement, seconds: float, megabytes: float = math.inf) -> None:
        """A target of time, and perhaps of memory."""
        memory = f" and {megabytes:g} MB" if megabytes < math.inf else ""
        met = ours.seconds < seconds and ours.megabytes < megabytes
        self.row(work, describe(ours), f"under {seconds:g} s{memory}", met)

    def versus(
        self, work: str, ours: Measurement, peer: str, theirs: Measurement | None, ratio: float
    ) -> None:
        """A target of being `ratio` times as fast as a peer."""
        if theirs is None:
            self.row(work, f"{describe(ours)}; {peer} not run")
            return
        found = theirs.seconds / ours.seconds
        figures = f"{describe(ours)}; {peer} {describe(theirs)}; {found:.3g} times as fast"
        self.row(work, figures, f"{ratio:g} times", found >= ratio)

    def scaling(self, work: str, small: Measurement, large: Measurement, most: float) -> None:
        """A target of how the time grows."""
        found = large.seconds / small.seconds
        figures = f"{describe(small)}, then {describe(large)}; {found:.3g} times the time"
        self.row(work, figures, f"at most {most:g} times", found <= most)


def describe(measurement: Measurement) -> str:
    return f"{measurement.seconds:.3g} s, {measurement.megabytes:.0f} MB"
