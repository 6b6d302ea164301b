"""What the calls give. `notes` holds all that was guessed or is worth knowing about a run."""

import math
import reprlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from ._display import Result
from ._options import Node
from ._records import Activation, Certificate, Estimate, Step

_brief = reprlib.Repr()
_brief.maxlist = _brief.maxdict = 10


def _spread_sentence(spread: Estimate) -> str:
    margin = spread.interval[1] - spread.mean
    return f"Spread: {spread.mean:.6g} ± {margin:.2g} (95% interval, {spread.runs} runs)."


def _confidence(certificate: Certificate) -> str:
    return f"{min(math.floor(certificate.confidence * 1e8 + 1e-6), 1e8 - 1) / 1e6:.10g}% confidence"


@dataclass(slots=True, repr=False)
class Selection(Result):
    """Seeds in pick order, each with the algorithm's own score at the pick."""

    seeds: list[Node]
    gains: list[float]
    spread: Estimate | None  # From worlds that had no part in the choice. None for runs=0.
    certificate: Certificate | None
    cost: float
    algorithm: str
    stopped_early: bool
    seconds: float = field(compare=False)  # What choosing took.
    notes: tuple[str, ...]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return {"rank": range(1, len(self.seeds) + 1), "node": self.seeds, "gain": self.gains}

    def _summary(self) -> list[str]:
        lines = [_spread_sentence(self.spread)] if self.spread else []
        if proof := self.certificate:
            share = math.floor(proof.ratio * 1000) / 10
            lines.append(
                f"Certificate: at least {share}% of the optimum, with {_confidence(proof)}."
            )
        return lines

    def __repr__(self) -> str:
        spread = f", spread={self.spread.mean:.6g}" if self.spread else ""
        return f"Selection(seeds={_brief.repr(self.seeds)}{spread})"


@dataclass(slots=True, repr=False)
class Spread(Estimate, Result):
    """How far one seed set reaches. A detail is None unless it was asked for."""

    seeds: list[Node]
    notes: tuple[str, ...] = ()
    percentiles: dict[int, float] | None = None  # From 0 to 100, of the cascades' sizes.
    per_step: list[Step] | None = None
    per_node: dict[Node, float] | None = None  # The chance of becoming active.
    trace: list[Activation] | None = None  # The first cascade.

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return Spreads([self])._table()

    def __repr__(self) -> str:
        figures = f"mean={self.mean:.6g}, std_error={self.std_error:.3g}, runs={self.runs}"
        return f"Spread({figures}, seeds={_brief.repr(self.seeds)})"


@dataclass(slots=True, repr=False)
class Spreads(Result):
    """A Spread for each seed set, all from the same worlds."""

    results: list[Spread]
    notes: tuple[str, ...] = ()

    @property
    def means(self) -> list[float]:
        return [result.mean for result in self.results]

    def __len__(self) -> int:
        return len(self.results)

    def __iter__(self) -> Iterator[Spread]:
        return iter(self.results)

    def __getitem__(self, position: int) -> Spread:
        return self.results[position]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return {
            "seeds": [len(result.seeds) for result in self],
            "mean": self.means,
            "std_error": [result.std_error for result in self],
            "low_95": [result.interval[0] for result in self],
            "high_95": [result.interval[1] for result in self],
            "runs": [result.runs for result in self],
        }

    def __repr__(self) -> str:
        return f"Spreads(means={_brief.repr(self.means)})"


@dataclass(slots=True, repr=False)
class Ranking(Result):
    """The nodes that may be picked, best first."""

    nodes: list[Node]
    scores: list[float]
    notes: tuple[str, ...]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return {"rank": range(1, len(self.nodes) + 1), "node": self.nodes, "score": self.scores}

    def __repr__(self) -> str:
        return f"Ranking(nodes={_brief.repr(self.nodes)})"


@dataclass(slots=True, repr=False)
class Contender(Result):
    """An algorithm or a given list in a comparison. After a failure it has only an `error`."""

    name: str
    status: str  # "done", "stopped", "refused", "failed" or "skipped".
    seeds: list[Node]
    spread: Estimate | None
    difference: Estimate | None  # From the best, world by world.
    curve: list[Estimate]  # Of its first 1, 2, ... seeds.
    share_of_bound: float | None
    certificate: Certificate | None
    cost: float
    seconds: float | None = field(compare=False)
    error: str | None
    notes: tuple[str, ...]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return {
            "k": range(1, len(self.seeds) + 1),
            "node": self.seeds,
            "mean": [point.mean for point in self.curve],
            "std_error": [point.std_error for point in self.curve],
        }

    def _summary(self) -> list[str]:
        return [f"{self.name} {self.status}: {self.error}."] if self.error else []

    def __repr__(self) -> str:
        outcome = f"spread={self.spread.mean:.6g}" if self.spread else f"status={self.status!r}"
        return f"Contender(name={self.name!r}, {outcome})"


@dataclass(slots=True, repr=False)
class Comparison(Result):
    """The algorithms and then the given lists, scored on the same worlds. Index it by name."""

    results: list[Contender]
    best: str
    bound: Certificate | None  # No rival set reaches more than its `upper`.
    notes: tuple[str, ...]
    svg: str = field(compare=False)  # Spread against the number of seeds.

    def __iter__(self) -> Iterator[Contender]:
        return iter(self.results)

    def __getitem__(self, name: str) -> Contender:
        return {result.name: result for result in reversed(self.results)}[name]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return {
            "name": [one.name for one in self],
            "seeds": [len(one.seeds) for one in self],
            "mean": [one.spread and one.spread.mean for one in self],
            "std_error": [one.spread and one.spread.std_error for one in self],
            "difference": [one.difference and one.difference.mean for one in self],
            "share_of_bound": [one.share_of_bound for one in self],
            "status": [one.status for one in self],
        }

    def _summary(self) -> list[str]:
        return [f"Best: {self.best}.", *(line for one in self for line in one._summary())]

    def _repr_html_(self) -> str:
        return Result._repr_html_(self) + self.svg

    def __repr__(self) -> str:
        return f"Comparison(best={self.best!r}, results={_brief.repr([c.name for c in self])})"


@dataclass(slots=True, repr=False)
class Allocation(Result):
    """What to spend on each action."""

    amounts: dict[Any, float]
    spread: Estimate
    notes: tuple[str, ...]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        return {"action": list(self.amounts), "amount": list(self.amounts.values())}

    def _summary(self) -> list[str]:
        return [_spread_sentence(self.spread)]

    def __repr__(self) -> str:
        return f"Allocation(amounts={_brief.repr(self.amounts)}, spread={self.spread.mean:.6g})"


@dataclass(slots=True)
class Info(Result):
    """What was read, and how."""

    nodes: int
    arcs: int
    format: str | None
    direction: str
    self_loops_dropped: int
    parallel_arcs: int
    out_degree: dict[str, Any]  # min, median, mean, max and max_node.
    in_degree: dict[str, Any]
    isolated_nodes: int
    components: int
    largest_component: int
    weights: dict[str, Any]  # scheme, min, mean and max.
    notes: tuple[str, ...]

    def _table(self) -> Mapping[str, Sequence[Any]]:
        rows: dict[str, Any] = {}
        for name in (member.name for member in fields(self) if member.name != "notes"):
            value = getattr(self, name)
            parts = value.items() if isinstance(value, dict) else [("", value)]
            rows |= {f"{name}.{key}".rstrip("."): part for key, part in parts}
        return {"property": list(rows), "value": list(rows.values())}
