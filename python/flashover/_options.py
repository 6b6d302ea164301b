"""The options of every call, with their types. None stands for an option that is not given."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypeAlias, TypedDict

Path: TypeAlias = str | os.PathLike[str]
Node: TypeAlias = Any  # Whatever the graph came with.
Nodes: TypeAlias = Path | Iterable[Node]
Amounts: TypeAlias = Path | Mapping[Node, float] | Iterable[Any]
Actions: TypeAlias = Path | Mapping[Any, Mapping[Node, float]] | Iterable[Any]
Progress: TypeAlias = Callable[[str, int, int], object]


class Watched(TypedDict, total=False):
    progress: Progress | None


class Shaping(TypedDict, total=False):
    undirected: bool | None
    directed: bool | None
    reverse: bool | None
    simple: bool | None
    weights: str | float | None
    weight_seed: int | None
    model: str | None
    threads: int | None


class Reading(Shaping, total=False):
    weight: Any
    columns: str | Sequence[Any] | None
    header: bool | Literal["yes", "no"] | None
    input_format: str | None


class NetworkOptions(Reading, Watched, total=False):
    pass


class Asking(Reading, total=False):
    listen_probability: float | Amounts | None
    exponent: float | None
    fixed_threshold: float | None
    probability: float | None
    decay: float | None
    horizon: int | None
    deadline: int | None
    node_values: Amounts | None
    active: Nodes | None
    blocked: Nodes | None
    backend: str | None
    device: int | Sequence[int] | Literal["all"] | None


class Picking(Asking, total=False):
    candidates: Nodes | None


class Paying(Picking, total=False):
    costs: Amounts | None


class EngineOptions(Paying, Watched, total=False):
    pass


class Tuning(TypedDict, total=False):
    certify: float | None
    confidence: float | None
    samples: int | None
    theta: float | str | None
    dag_size: int | None
    dag: str | None
    damping: float | None
    hops: int | None
    walks: int | None
    prune: float | str | None
    depth: int | None
    initial: Nodes | None
    rounds: int | None


class Sampled(Watched, total=False):
    rng_seed: int | None


class GenerateOptions(Shaping, Sampled, total=False):
    pass


class Scored(Sampled, total=False):
    runs: int | None


class Pictured(Scored, total=False):
    plot: Path | None
    report: Path | None


class Goal(Pictured, Tuning, total=False):
    budget: float | None
    reach: float | None
    time_limit: float | None


class SelectOptions(Goal, total=False):
    algorithm: str | None


class CompareOptions(Goal, total=False):
    seeds: Nodes | Mapping[Any, Nodes] | None
    seeds_file: Path | Iterable[Path] | None
    no_bound: bool | None


class SpreadOptions(Pictured, total=False):
    seeds_file: Path | None
    method: str | None
    damping: float | None
    percentiles: bool | None
    per_step: bool | None
    per_node: bool | None
    trace: bool | None


class RankOptions(Sampled, Tuning, total=False):
    top: int | None


class AllocateOptions(Scored, total=False):
    step: float | None


# The functions take the options of an engine beside those of its method.


class SelectCall(Paying, SelectOptions, total=False):
    pass


class CompareCall(Paying, CompareOptions, total=False):
    pass


class SpreadCall(Asking, SpreadOptions, total=False):
    pass


class RankCall(Picking, RankOptions, total=False):
    pass


class AllocateCall(Asking, AllocateOptions, total=False):
    pass


def names_of(options: Any) -> frozenset[str]:
    """The keys of one of the classes above."""
    names: frozenset[str] = options.__optional_keys__
    return names


_OPERANDS = "k by algorithms seed_sets actions nodes arcs output_format"
ALL_NAMES = frozenset(_OPERANDS.split()).union(
    *map(names_of, (SelectCall, CompareCall, SpreadCall, RankCall, AllocateCall))
)
