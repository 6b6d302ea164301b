"""The small values that results are made of."""

from dataclasses import dataclass
from typing import NamedTuple

from ._options import Node

_NORMAL_QUANTILE = 1.959963984540054


@dataclass(slots=True)
class Estimate:
    """A spread: in nodes, seeds included, or in value where nodes have values."""

    mean: float
    std_error: float  # NaN after a single run.
    runs: int  # 0 for a formula.

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% interval, by the normal approximation."""
        margin = _NORMAL_QUANTILE * self.std_error
        return self.mean - margin, self.mean + margin

    def __float__(self) -> float:
        return self.mean


@dataclass(slots=True)
class Certificate:
    """With this confidence, the seeds reach `lower` or more, and no rival set more than `upper`."""

    lower: float
    upper: float
    confidence: float

    @property
    def ratio(self) -> float:
        """The share of the optimum that is proved."""
        return self.lower / self.upper


class Step(NamedTuple):
    """What becomes active at a step, and has by then, on average."""

    step: int
    new: float
    total: float


class Activation(NamedTuple):
    """An event of one cascade. Nobody activates a seed."""

    node: Node
    step: int
    activated_by: Node | None
    seed: Node


class Device(NamedTuple):
    """Only a GPU has a number. `problem` says why it cannot be used, if so."""

    backend: str
    number: int | None
    description: str
    problem: str | None
