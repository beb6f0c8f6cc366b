"""The supply of every consumer of a network, beside WNTR's valve segments and Graphillion's one consumer."""

import importlib.util
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from harness import Bench, Measurement, describe

Edge = tuple[str, str]

FAILING_VALVES = """pipe_failure_rate: 0.15 /km/yr
    pipe_repair_time: 12 h
    valve_failure_rate: 0.005 /yr
    valve_repair_time: 8 h"""
PIPE_AVAILABILITY = 0.99
MOST_MEGABYTES = 1000


def shipped_network(name: str) -> Path | None:
    spec = importlib.util.find_spec("wntr")
    if spec is None or spec.origin is None:
        return None
    return next(Path(spec.origin).parent.rglob(name), None)


def network_study(bench: Bench, network: Path, valves: Path | str, figures: str) -> Path:
    return bench.write(
        f"{network.stem}.yaml",
        f"""models:
  net: {{type: epanet, file: "{network.resolve()}"}}
  supply:
    type: arz
    pipes: =net.pipes
    sources: =net.sources
    consumers: =net.consumers
    valves: "{valves}"
    {figures}
""",
    )


def check_memory(bench: Bench, work: str, ours: Measurement) -> None:
    if ours.megabytes >= MOST_MEGABYTES:
        bench.row(work, describe(ours), f"under {MOST_MEGABYTES} MB", False)


def against_wntr(bench: Bench, network: Path) -> None:
    """WNTR only finds the segments of a layer that it drew. We read the files and write every output too."""
    layer_file = bench.scratch / f"{network.stem}.valves.csv"

    def prepare() -> Callable[[], Any]:
        warnings.simplefilter("ignore")
        import wntr

        model = wntr.network.WaterNetworkModel(str(network))
        layer = wntr.network.generate_valve_layer(model, "strategic", 1, seed=123)
        layer.to_csv(layer_file)
        graph = model.to_graph()
        return lambda: len(wntr.metrics.valve_segments(graph, layer)[2])

    theirs = bench.peer(f"WNTR on {network.stem}", prepare)
    if theirs is None:
        return
    ours = bench.ours(network_study(bench, network, layer_file, FAILING_VALVES))
    outputs = ours.answer["models"]["supply"]["outputs"]
    bench.agree(f"zones of {network.stem}", outputs["zone_count"], theirs.answer, 0)
    bench.agree(
        "the largest error bound", max(row["error_bound"] for row in outputs["consumers"]), 0, 0, 1e-12
    )
    work = f"{network.stem}, {len(outputs['consumers'])} consumers, failing valves"
    bench.versus(work, ours, "WNTR's segments", theirs, 10)
    check_memory(bench, work, ours)


def simple_graph(pipes: list[dict[str, Any]], sources: set[str]) -> dict[Edge, float]:
    """Graphillion takes one source and no parallel edges, so both are merged for it."""
    failing: dict[Edge, float] = {}
    for pipe in pipes:
        one, other = sorted("sources" if pipe[end] in sources else pipe[end] for end in ("from", "to"))
        if one != other:
            chance = 0.0 if pipe["length"] is None else 1 - PIPE_AVAILABILITY
            failing[one, other] = failing.get((one, other), 1.0) * chance
    return {edge: 1 - chance for edge, chance in failing.items()}


def narrow_order(edges: list[Edge], width: int = 300) -> list[Edge]:
    """The edges in an order that keeps few nodes half done, by beam search. On ky4 Graphillion's own orders
    keep over 30 half done, and this one keeps 12. Finding it is not counted in Graphillion's time."""
    nodes = sorted({node for edge in edges for node in edge})
    numbers = {node: number for number, node in enumerate(nodes)}
    around = [0] * len(nodes)
    for one, other in edges:
        around[numbers[one]] |= 1 << numbers[other]
        around[numbers[other]] |= 1 << numbers[one]

    # The nodes that are done, as bits, lead to a cost, the nodes next to them, and the order so far.
    beam: dict[int, tuple[float, int, list[int]]] = {1 << k: (0, around[k], [k]) for k in range(len(nodes))}
    for _ in nodes[1:]:
        moves = []
        for done, (cost, front, _order) in beam.items():
            left = front
            while left:
                node = left.bit_length() - 1
                left ^= 1 << node
                wider = (front | around[node]) & ~(done | 1 << node)
                moves.append((wider.bit_count(), cost + 2 ** wider.bit_count(), done, node, wider))
        ahead: dict[int, tuple[float, int, list[int]]] = {}
        for _size, cost, done, node, wider in sorted(moves):
            if len(ahead) < width and done | 1 << node not in ahead:
                ahead[done | 1 << node] = (cost, wider, [*beam[done][2], node])
        beam = ahead
    turns = {nodes[node]: turn for turn, node in enumerate(min(beam.values())[2])}
    return sorted(edges, key=lambda edge: sorted(turns[node] for node in edge))


def with_graphillion(bench: Bench, network: Path) -> tuple[Measurement, Measurement | None]:
    """All consumers by us and the first by Graphillion, whose answers must agree."""
    study = network_study(bench, network, "all", f"pipe_availability: {PIPE_AVAILABILITY}")
    pipes, sources = bench.ours(study, "net.pipes", "net.sources", repeats=1).answer
    edges = simple_graph(pipes, {row["node"] for row in sources})
    ours = bench.ours(study, "supply.consumers")
    first = ours.answer[0][0]

    def prepare() -> Callable[[], Any]:
        from graphillion import GraphSet

        order = narrow_order(list(edges))

        def work() -> float:
            GraphSet.set_universe(order, traversal="as-is")
            return float(GraphSet.reliability(edges, ["sources", first["id"]]))

        return work

    theirs = bench.peer(f"Graphillion on {network.stem}", prepare, timeout=90)
    if theirs is not None:
        bench.agree(f"consumer {first['id']}", first["availability"], theirs.answer, 0, 2e-12)
    return ours, theirs


def check_with_graphillion(bench: Bench, network: Path) -> None:
    """On a network so small that Graphillion is sure to answer."""
    ours, theirs = with_graphillion(bench, network)
    if theirs is not None:
        bench.row(
            network.stem, f"availability {ours.answer[0][0]['availability']!r}; Graphillion {theirs.answer!r}"
        )


def against_graphillion(bench: Bench, network: Path) -> None:
    ours, theirs = with_graphillion(bench, network)
    bench.versus(f"{network.stem}, {len(ours.answer[0])} consumers", ours, "Graphillion's one", theirs, 20)


def ladder(bench: Bench, rungs: int) -> Measurement:
    pipes = [f"rung{k},a{k},b{k},0.1" for k in range(rungs)]
    pipes += [f"{rail}{k},{rail}{k},{rail}{k + 1},0.1" for rail in "ab" for k in range(rungs - 1)]
    bench.write("ladder-pipes.csv", "\n".join(["id,from,to,length [km]", *pipes]))
    bench.write("ladder-consumers.csv", "\n".join(["id,node", *(f"c{k},b{k}" for k in range(rungs))]))
    study = bench.write(
        "ladder.yaml",
        f"""models:
  supply:
    type: arz
    pipes: ladder-pipes.csv
    consumers: ladder-consumers.csv
    sources: [{{node: a0}}]
    valves: all
    {FAILING_VALVES}
""",
    )
    return bench.ours(study, repeats=5)


def run(bench: Bench) -> None:
    large = bench.data / "networks" / "BWSN_Network_2.inp" if bench.data else None
    for name, network, compare in [
        ("Net6", shipped_network("Net6.inp"), against_wntr),
        ("BWSN-2", large, against_wntr),
        ("Net3", shipped_network("Net3.inp"), check_with_graphillion),
        ("ky4", shipped_network("ky4.inp"), against_graphillion),
    ]:
        if network is not None and network.exists():
            compare(bench, network)
        else:
            bench.not_run(name, "its file was not found")
    for network in sorted(bench.networks.glob("*.inp")) if bench.networks else []:
        against_wntr(bench, network)

    short, long = ladder(bench, 5_000), ladder(bench, 50_000)
    bench.scaling("a ladder of 5,000 rungs, then of 50,000", short, long, 15)
    check_memory(bench, "the ladder of 50,000 rungs", long)
