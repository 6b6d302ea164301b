"""The accuracy of EISE for the most influential node (Figure 7), and the time of IMT (Table 2)."""

from collections.abc import Iterator
from math import sqrt
from statistics import fmean, median

from datasets import NETHEPT, PHY
from process import Word

from papers.lab import Claim, Lab, Multigraph, Paper

EXACT_HOPS = 4
WALK_SAMPLES = 5
PUBLISHED = {NETHEPT: ("about 1", "0.73"), PHY: ("about 2", "2.44")}

# By source and target.
Weights = dict[str, dict[str, float]]


def claims(lab: Lab) -> Iterator[Claim]:
    for dataset, (published_error, published_seconds) in PUBLISHED.items():
        graph = lab.graph(dataset, "--model", "lt")
        weights = weights_of(lab.multigraph(dataset))
        node, score = next(iter(_scores(lab, graph, EXACT_HOPS).items()))
        error = abs(score / enumerate_paths(weights, [node], EXACT_HOPS) - 1)
        yield Claim(f"{dataset.title}: relative error at 4 hops", "0", f"{error:.0e}")

        exact = enumerate_paths(weights, [node], EXACT_HOPS + 1)
        errors = [
            _scores(lab, graph, EXACT_HOPS + 1, "--rng-seed", rng_seed)[node] / exact - 1
            for rng_seed in range(WALK_SAMPLES)
        ]
        typical = 100 * sqrt(fmean(error**2 for error in errors))
        yield Claim(f"{dataset.title}: error at 5 hops, %", published_error, f"{typical:.2f}")

        seconds = median(lab.time_choice(graph, "imt")[1] for _ in range(3))
        yield Claim(f"{dataset.title}: seconds for `imt`", published_seconds, f"{seconds:.2f}")


def _scores(lab: Lab, graph: list[Word], hops: int, *options: Word) -> dict[str, float]:
    """Of the leading nodes, best first."""
    answer = lab.engine.ask("rank", *graph, "--by", "hops", "--hops", hops, "--top", 100, *options)
    return {entry["node"]: entry["score"] for entry in answer["ranking"]}


def weights_of(graph: Multigraph) -> Weights:
    degrees = {node: neighbours.total() for node, neighbours in graph.items()}
    return {u: {v: c / degrees[v] for v, c in row.items()} for u, row in graph.items()}


def enumerate_paths(weights: Weights, path: list[str], hops: int) -> float:
    """1, plus the weight of every way to lengthen the simple `path` by up to `hops` arcs."""
    row = weights[path[-1]]
    if hops == 1:
        return 1 + sum(row.values()) - sum(row[node] for node in path if node in row)
    return 1 + sum(
        weight * enumerate_paths(weights, [*path, node], hops - 1)
        for node, weight in row.items()
        if node not in path
    )


PAPER = Paper("Lu et al., 2014", (NETHEPT, PHY), claims)
