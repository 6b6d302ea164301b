"""The linear model against IC, and Group-PageRank against the linear model (section 5.1)."""

import csv
from collections.abc import Iterator, Sequence
from math import hypot, isclose, sqrt
from operator import itemgetter, mul
from random import Random
from statistics import linear_regression, pvariance

from datasets import FACEBOOK, HEPPH, Dataset
from process import BenchError, Word

from papers.lab import Claim, Estimate, Lab, Multigraph, Paper

DAMPINGS = (0.8, 0.85, 0.9)
DEFAULT_DAMPING = 0.85
# The paper does not say which its slopes are for.
SLOPE_DAMPINGS = (0.85, 0.87)
HOPS = 40
COSINE_SETS, COSINE_RUNS = 30, 2000
SLOPE_SETS, SLOPE_RUNS = 200, 1000
PUBLISHED_SLOPES = {FACEBOOK: "1.041", HEPPH: "1.017"}


def claims(lab: Lab) -> Iterator[Claim]:
    for dataset in (FACEBOOK, HEPPH):
        # The file of ca-HepPh lists each edge both ways, which scales no weight.
        multigraph = lab.multigraph(dataset)
        random = Random(1)
        sets = [random.sample(list(multigraph), random.randint(1, 100)) for _ in range(SLOPE_SETS)]
        yield from _cosines(lab, dataset, multigraph, sets[:COSINE_SETS])
        yield from _slopes(lab, dataset, sets)


def _cosines(
    lab: Lab, dataset: Dataset, multigraph: Multigraph, sets: list[list[str]]
) -> Iterator[Claim]:
    graph = lab.graph(dataset)
    cosines: dict[float, list[float]] = {damping: [] for damping in DAMPINGS}
    model = LinearModel(multigraph)
    for seeds, total in zip(sets, _spreads(lab, graph, sets, "--method", "linear"), strict=True):
        path = lab.scratch / "chances.csv"
        lab.simulate(graph, seeds, COSINE_RUNS, "--per-node", path)
        with path.open() as file:
            by_name = {row["node"]: float(row["probability"]) for row in csv.DictReader(file)}
        chances = [by_name[node] for node in multigraph]
        for damping, vector in model.influences(seeds, DAMPINGS).items():
            if damping == DEFAULT_DAMPING and not isclose(sum(vector), total, rel_tol=0.005):
                raise BenchError(f"the linear model gives {sum(vector)} here, but {total} there")
            cosines[damping].append(
                sum(map(mul, vector, chances)) / hypot(*vector) / hypot(*chances)
            )
    for damping, sample in cosines.items():
        published = "over 0.99, the peak" if damping == DEFAULT_DAMPING else ""
        subject = f"{dataset.title}: cosine of `linear` and IC, d = {damping}"
        yield Claim(subject, published, f"{Estimate.of(sample):.4f}")


def _slopes(lab: Lab, dataset: Dataset, sets: list[list[str]]) -> Iterator[Claim]:
    graph = lab.graph(dataset)
    ic = _spreads(lab, graph, sets, "--runs", SLOPE_RUNS)
    for damping in SLOPE_DAMPINGS:
        linear = _spreads(lab, graph, sets, "--method", "linear", "--damping", damping)
        bound = _spreads(lab, graph, sets, "--method", "group-pagerank", "--damping", damping)
        for line, published, ours in (
            ("`linear` on IC", PUBLISHED_SLOPES[dataset], slope(ic, linear)),
            ("`group-pagerank` on `linear`", "1.220", slope(linear, bound)),
        ):
            yield Claim(
                f"{dataset.title}: slope of {line}, d = {damping}", published, f"{ours:.3f}"
            )


def _spreads(lab: Lab, graph: list[Word], sets: list[list[str]], *method: Word) -> list[float]:
    path = lab.scratch / "sets.txt"
    path.write_text("".join(",".join(seeds) + "\n" for seeds in sets))
    answer = lab.engine.ask("spread", *graph, "--seed-sets", path, *method)
    return [result["mean"] for result in answer["results"]]


def slope(xs: Sequence[float], ys: Sequence[float]) -> Estimate:
    """Of the least-squares line."""
    rise, intercept = linear_regression(xs, ys)
    squares = sum((y - intercept - rise * x) ** 2 for x, y in zip(xs, ys, strict=True))
    return Estimate(rise, sqrt(squares / (len(xs) - 2) / (len(xs) * pvariance(xs))))


class LinearModel:
    """Each node's f(v), of which the program prints only the sum."""

    def __init__(self, graph: Multigraph) -> None:
        self._place = {node: place for place, node in enumerate(graph)}
        # The entry after the last node's is 0. With it twice, a getter always gives a tuple.
        self._rows = [
            (itemgetter(-1, -1, *(self._place[u] for u in neighbours)), max(1, len(neighbours)))
            for neighbours in graph.values()
        ]

    def influences(self, seeds: list[str], dampings: Sequence[float]) -> dict[float, list[float]]:
        """f(v) sums, over t, d^t times the chance that a walk from v first meets a seed then."""
        places = {self._place[seed] for seed in seeds}
        arrivals = [[float(place in places) for place in range(len(self._rows))]]
        for _ in range(HOPS):
            last = [*arrivals[-1], 0.0]
            arrivals.append([sum(gather(last)) / degree for gather, degree in self._rows])
            for place in places:
                arrivals[-1][place] = 0
        by_node = list(zip(*arrivals, strict=True))
        powers = {damping: [damping**step for step in range(HOPS + 1)] for damping in dampings}
        return {d: [sum(map(mul, powers[d], terms)) for terms in by_node] for d in dampings}


PAPER = Paper("Liu et al., 2014", (FACEBOOK, HEPPH), claims)
