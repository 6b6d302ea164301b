"""What is measured, and the terms of the comparison."""

from dataclasses import dataclass
from fnmatch import fnmatch

from datasets import DBLP, EPINIONS, FACEBOOK, NETHEPT, Dataset

THREADS = 2
# The same epsilon buys very different seeds, so tools are compared at equal spread.
GOOD_SHARE = 0.99

INDEGREE, CONSTANT, TRIVALENCY = "indegree", "constant:0.1", "trivalency"
CONSTANT_PROBABILITY = 0.1

DATASETS = {"nethept": NETHEPT, "facebook": FACEBOOK, "epinions": EPINIONS, "dblp": DBLP}
# LT takes only indegree weights: with the other two, a node's in-weights sum above 1.
SETTINGS = {
    "ic": ("ic", INDEGREE),
    "lt": ("lt", INDEGREE),
    "constant": ("ic", CONSTANT),
    "trivalency": ("ic", TRIVALENCY),
}
SEED_COUNTS = (50, 1000)

# Greedy on up to 30 million reverse sets, simulated 40,000 times; on DBLP with constant weights,
# PaC-IM. Where there is no entry, or a tool does better, the best tool sets the mark.
BEST_KNOWN = {
    "select/nethept/ic/50": 966.5,
    "select/nethept/lt/50": 1297.5,
    "select/nethept/constant/50": 976.0,
    "select/facebook/ic/50": 1222.7,
    "select/facebook/lt/50": 2274.6,
    "select/facebook/constant/50": 3121.4,
    "select/epinions/ic/50": 12083.9,
    "select/epinions/lt/50": 16300.1,
    "select/dblp/ic/50": 5187.0,
    "select/dblp/lt/50": 6625.2,
    "select/dblp/constant/50": 48620.0,
}


@dataclass(frozen=True)
class Case:
    name: str
    command: str
    dataset: Dataset
    model: str
    weights: str
    k: int

    @property
    def title(self) -> str:
        weights = "" if self.weights == INDEGREE else f", {self.weights}"
        return f"{self.dataset.title} {self.model.upper()}{weights}, k = {self.k:,}"

    @property
    def family(self) -> str:
        """The cases that share a geometric mean."""
        return f"{self.weights}, k = {self.k:,}"


CASES = [
    Case(f"{command}/{graph}/{setting}/{k}", command, dataset, model, weights, k)
    for command in ("spread", "select")
    for k in SEED_COUNTS
    for graph, dataset in DATASETS.items()
    for setting, (model, weights) in SETTINGS.items()
]


def cases_matching(pattern: str) -> list[Case]:
    """Each part of the pattern is a wildcard or a list with commas; the last may be left out."""
    wanted = [part.split(",") for part in pattern.lower().split("/")]

    def matches(parts: list[str]) -> bool:
        return len(wanted) <= len(parts) and all(
            any(fnmatch(part, choice) for choice in choices)
            for part, choices in zip(parts, wanted, strict=False)
        )

    return [case for case in CASES if matches(case.name.split("/"))]
