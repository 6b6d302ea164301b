"""The sizes of the local DAGs (Table II), and the time on DBLP."""

import heapq
import re
from collections.abc import Iterator

from datasets import DBLP, EPINIONS, NETHEPT, Dataset
from engine import Answer
from process import BenchError

from papers.lab import Claim, Lab, Multigraph, Paper

# With the program's slack, so that a path of exactly θ counts however it is rounded.
THETA = (1 - 1e-6) / 320
SIZES = re.compile(r"DAGs have ([\d.]+) nodes and ([\d.]+) arcs")


def claims(lab: Lab) -> Iterator[Claim]:
    def sizes(dataset: Dataset, *options: str) -> str:
        graph = lab.graph(dataset, "--model", "lt", *options)
        return _sizes(lab.engine.ask("select", *graph, "-k", 1, "--runs", 0, "--algorithm", "ldag"))

    yield Claim("NetHEPT: nodes, arcs of the mean DAG", "", sizes(NETHEPT))
    nodes, edges = mean_dag(lab.multigraph(NETHEPT))
    yield Claim("NetHEPT: nodes, parallel edges", "37.2, 285", f"{nodes:.1f}, {edges:.1f}")
    yield Claim("NetHEPT with `--simple`: nodes, arcs", "", sizes(NETHEPT, "--simple"))
    yield Claim("Epinions: nodes, arcs", "51.1, 162", sizes(EPINIONS))
    yield Claim("Epinions with `--reverse`: nodes, arcs", "", sizes(EPINIONS, "--reverse"))
    answer, seconds = lab.time_choice(lab.graph(DBLP, "--model", "lt"), "ldag")
    yield Claim("DBLP: nodes, arcs", "47.1, 159", _sizes(answer))
    yield Claim("DBLP: seconds for 50 seeds", "300", f"{seconds:.1f}")


def mean_dag(graph: Multigraph) -> tuple[float, float]:
    """The nodes and the parallel edges that Algorithm 3 takes; the program counts distinct arcs."""
    degrees = {node: neighbours.total() for node, neighbours in graph.items()}
    nodes = edges = 0
    for root in graph:
        members: set[str] = set()
        influence = {root: 1.0}
        waiting = [(-1.0, int(root), root)]
        while waiting:
            node = heapq.heappop(waiting)[-1]
            if node in members:
                continue
            members.add(node)
            for other, repeats in graph[node].items():
                if other in members:
                    edges += repeats
                    continue
                share = influence[node] * repeats / degrees[node]
                total = influence[other] = influence.get(other, 0) + share
                if total >= THETA:
                    heapq.heappush(waiting, (-total, int(other), other))
        nodes += len(members)
    return nodes / len(graph), edges / len(graph)


def _sizes(answer: Answer) -> str:
    match = SIZES.search(" ".join(answer["notes"]))
    if match is None:
        raise BenchError(f"no note gives the sizes of the DAGs: {answer['notes']}")
    return f"{match[1]}, {match[2]}"


PAPER = Paper("Chen, Yuan and Zhang, 2010", (NETHEPT, EPINIONS, DBLP), claims)
