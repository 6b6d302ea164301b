"""What the papers' experiments share."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from math import hypot, sqrt
from pathlib import Path
from statistics import fmean, stdev
from typing import NamedTuple

from datasets import NETHEPT, PHY, Dataset
from engine import Answer, Flashover, seeds_of
from process import Word

RUNS = 40_000

# By node and neighbour: the number of parallel edges.
Multigraph = dict[str, Counter[str]]


class Claim(NamedTuple):
    subject: str
    published: str
    ours: str


@dataclass(frozen=True)
class Estimate:
    mean: float
    std_error: float

    @staticmethod
    def of(sample: Sequence[float]) -> "Estimate":
        return Estimate(fmean(sample), stdev(sample) / sqrt(len(sample)))

    def above(self, other: "Estimate") -> "Estimate":
        """In percent of `other`, which is independent of it."""
        ratio = self.mean / other.mean
        error = ratio * hypot(self.std_error / self.mean, other.std_error / other.mean)
        return Estimate(100 * (ratio - 1), 100 * error)

    def below(self, other: "Estimate") -> "Estimate":
        above = self.above(other)
        return Estimate(-above.mean, above.std_error)

    def __format__(self, digits: str) -> str:
        return f"{self.mean:{digits}} ± {self.std_error:{digits}}"


class Lab:
    def __init__(self, engine: Flashover, data: Path, scratch: Path) -> None:
        self.engine = engine
        self.data = data
        self.scratch = scratch
        # Each score has worlds of its own, which no selection has seen.
        self._rng_seeds = count(1001)

    def graph(self, dataset: Dataset, *options: Word) -> list[Word]:
        """With its parallel edges, and so with the papers' weights c(u,v) / d(v)."""
        return [dataset.find(self.data), *dataset.direction, *options]

    def spread_of_choice(self, graph: list[Word], k: int, *algorithm: Word) -> Estimate:
        answer = self.engine.ask("select", *graph, "-k", k, "--runs", 0, "--algorithm", *algorithm)
        result = self.simulate(graph, seeds_of(answer), RUNS)
        return Estimate(result["mean"], result["std_error"])

    def simulate(self, graph: list[Word], seeds: list[str], runs: int, *options: Word) -> Answer:
        sample = "--runs", runs, "--rng-seed", next(self._rng_seeds)
        return self.engine.spread(*graph, "--seeds", ",".join(seeds), *sample, *options)

    def time_choice(self, graph: list[Word], algorithm: str) -> tuple[Answer, float]:
        """The answer for 50 seeds, and the CPU time of its whole process on one thread."""
        options = "-k", 50, "--runs", 0, "--threads", 1, "--algorithm", algorithm
        answer, finished = self.engine.ask_and_measure("select", *graph, *options)
        return answer, finished.cpu_seconds

    def multigraph(self, dataset: Dataset) -> Multigraph:
        """Of an undirected data set, for the figures that the program does not print."""
        lines = dataset.read(self.data).decode().splitlines()
        edges = [line.split() for line in lines if line.strip() and not line.startswith("#")]
        has_size_line = dataset in (NETHEPT, PHY)
        graph: Multigraph = defaultdict(Counter)
        for u, v in edges[1:] if has_size_line else edges:
            neighbours_of_u, neighbours_of_v = graph[u], graph[v]
            if u != v:
                neighbours_of_u[v] += 1
                neighbours_of_v[u] += 1
        return dict(graph)


class Paper(NamedTuple):
    title: str
    datasets: tuple[Dataset, ...]
    claims: Callable[[Lab], Iterator[Claim]]
