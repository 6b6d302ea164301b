"""The commands of the command line, as functions. Each reads its graph anew."""

from collections.abc import Iterable
from typing import Any, Unpack, overload

from . import _core
from . import _options as o
from ._engine import Engine, network_of
from ._given import Given, whole
from ._network import Network
from ._records import Device
from ._results import Allocation, Comparison, Info, Ranking, Selection, Spread, Spreads


def _engine(graph: Any, given: Given) -> Engine:
    return Engine(graph, **given.among(o.EngineOptions))


def select(graph: Any, k: int | None = None, **options: Unpack[o.SelectCall]) -> Selection:
    """Picks the k seeds that start the largest cascade: select(graph, k=50).seeds.

    `graph` is a Network or anything that makes one. The options are those of Network, Engine and
    Engine.select, which are those of `flashover select --help`.
    """
    given = Given("select", o.SelectCall, options)
    return _engine(graph, given).select(k, **given.among(o.SelectOptions))


@overload
def spread(graph: Any, seeds: Any = None, **options: Unpack[o.SpreadCall]) -> Spread: ...


@overload
def spread(
    graph: Any, *, seed_sets: o.Path | Iterable[Any], **options: Unpack[o.SpreadCall]
) -> Spreads: ...


def spread(
    graph: Any, seeds: Any = None, *, seed_sets: Any = None, **options: Unpack[o.SpreadCall]
) -> Spread | Spreads:
    """How far `seeds` reach, or each of `seed_sets`: spread(graph, [12, 40]).mean.

    The options are those of Network, Engine and Engine.spread. In a loop, use an Engine.
    """
    given = Given("spread", o.SpreadCall, options)
    own = given.among(o.SpreadOptions) | {"seed_sets": seed_sets}
    result: Spread | Spreads = _engine(graph, given).spread(seeds, **own)
    return result


def rank(graph: Any, by: str, **options: Unpack[o.RankCall]) -> Ranking:
    """A score for every node: rank(graph, by="spread", top=10).nodes.

    The options are those of Network, Engine and Engine.rank.
    """
    given = Given("rank", o.RankCall, options)
    return _engine(graph, given).rank(by, **given.among(o.RankOptions))


def compare(
    graph: Any,
    k: int | None = None,
    algorithms: str | Iterable[str] | None = None,
    **options: Unpack[o.CompareCall],
) -> Comparison:
    """Scores algorithms and given seeds on the same worlds: compare(graph, 50, ["pmia", "degree"]).

    The options are those of Network, Engine and Engine.compare.
    """
    given = Given("compare", o.CompareCall, options)
    return _engine(graph, given).compare(k, algorithms, **given.among(o.CompareOptions))


def allocate(
    graph: Any, actions: o.Actions, budget: float, **options: Unpack[o.AllocateCall]
) -> Allocation:
    """Splits a budget over marketing actions: allocate(graph, {"ads": {12: 0.1}}, 100).amounts.

    The options are those of Network, Engine and Engine.allocate.
    """
    given = Given("allocate", o.AllocateCall, options)
    return _engine(graph, given).allocate(actions, budget, **given.among(o.AllocateOptions))


def info(graph: Any, **options: Unpack[o.NetworkOptions]) -> Info:
    """What was read, and how. The options are those of Network."""
    return network_of(graph, Given("info", o.NetworkOptions, options)).info()


def convert(
    graph: Any,
    output: o.Path,
    *,
    output_format: str | None = None,
    **options: Unpack[o.NetworkOptions],
) -> None:
    """Writes a graph as Network.save does. The options are those of Network."""
    given = Given("convert", o.NetworkOptions, options)
    network_of(graph, given).save(output, output_format=output_format, progress=given.progress)


def generate(kind: str, nodes: int, arcs: int, **options: Unpack[o.GenerateOptions]) -> Network:
    """A "power-law", "rmat" or "random" graph on the nodes 0 to nodes - 1.

    Options: rng_seed, undirected, reverse, simple, weights, weight_seed, model, threads, progress.
    """
    given = Given("generate", o.GenerateOptions, options, kind=kind, nodes=nodes, arcs=arcs)
    return Network._generate(given)


def devices() -> list[Device]:
    """The CPU first. A backend without any device has an entry that says why."""
    return [Device(d.backend, d.number, d.description, d.problem or None) for d in _core.devices()]


def set_memory_limit(size: int | str | None) -> None:
    """Limits the whole process, to bytes or to a size such as "2G". None lifts the limit."""
    if isinstance(size, str):
        size = _core.parse_memory_size(size)
    _core.set_memory_limit(None if size is None else whole("size", size, 1))
