"""A graph, read once."""

import os
from functools import cached_property
from typing import Any, NoReturn, Self, Unpack

from . import _core
from ._edges import Edges, are_integers
from ._errors import notes_of
from ._given import MOST_32, Given, is_number, is_path, path_bytes, real, whole
from ._nodes import Index, names_for
from ._options import NetworkOptions, Node, Path, Progress
from ._results import Info
from ._sources import edges_of
from ._tables import column_choice


def _load_options(given: Given) -> _core.LoadOptions:
    options = _core.LoadOptions(given.text("model", "ic"))
    if given.flag("undirected") and given.flag("directed"):
        raise ValueError("directed and undirected contradict each other")
    if given.flag("undirected") or given.flag("directed"):
        options.undirected = given.flag("undirected")
    options.reverse = given.flag("reverse")
    options.simple = given.flag("simple")
    if is_number(given.get("weights")):
        options.weights = f"constant:{real('weights', given.get('weights'))!r}"
    else:
        options.weights = given.text("weights", "auto")
    options.weight_seed = given.whole("weight_seed")
    options.threads = given.threads
    if "header" in given:
        header = given.get("header")
        options.header = header == "yes" if header in ("yes", "no") else given.flag("header")
    options.input_format = given.text("input_format")
    return options


def _load(path: Any, given: Given) -> _core.Network:
    if "weight" in given:
        raise ValueError('weight does not apply to a file; use columns="S,T" or "S,T,W"')
    options = _load_options(given)
    options.columns = ",".join(map(str, column_choice(given) or ()))
    return _core.Network.load(path_bytes("graph", path), options, given.progress)


def _build(edges: Edges, given: Given) -> tuple[_core.Network, Index]:
    options = _load_options(given)
    if edges.undirected:
        options.undirected = True
    nodes = edges.nodes
    ascend = isinstance(nodes, range) or (are_integers(nodes) and nodes == sorted(nodes))
    are_ids = not nodes or (ascend and nodes[0] == 0 and nodes[-1] == len(nodes) - 1)
    names = [] if are_ids else list(map(str, nodes)) if ascend else names_for(nodes)
    core = _core.Network.from_edges(
        edges.sources, edges.targets, edges.weights, len(nodes), names, options, given.progress
    )
    if are_ids:
        return core, Index.by_name(core)
    if not ascend:
        ids = _core.SiteNames(core, 0).ids(names)
        nodes = [nodes[i] for i in sorted(range(len(ids)), key=ids.__getitem__)]
    return core, Index.of_objects(core, nodes)


class Network:
    """An immutable graph, which any number of engines and threads may share.

    `graph` is a path, a NetworkX or igraph graph, a SciPy sparse matrix, or a table of edges: a
    pandas frame, a NumPy array or a list of tuples. An edge (u, v) means that u influences v.

    Options: undirected, directed, reverse, simple, weights, weight_seed, columns, header,
    input_format, model, threads and progress; and weight, which names the attribute or column
    that holds the weights, or is None to ignore them.
    """

    def __init__(self, graph: Any, **options: Unpack[NetworkOptions]) -> None:
        given = Given("Network", NetworkOptions, options)
        if is_path(graph):
            core = _load(graph, given)
            self._hold(core, Index.by_name(core), given, [], os.fsdecode(graph))
        else:
            edges = edges_of(graph, given)
            self._hold(*_build(edges, given), given, edges.notes)

    @classmethod
    def _generate(cls, given: Given) -> Self:
        core = _core.Network.generate(
            given.text("kind"),
            whole("nodes", given.get("nodes"), 1, MOST_32),
            whole("arcs", given.get("arcs")),
            given.rng_seed,
            _load_options(given),
            given.progress,
        )
        network = cls.__new__(cls)
        network._hold(core, Index.by_name(core), given, [])
        return network

    def _hold(
        self, core: _core.Network, index: Index, given: Given, notes: list[str], path: str = ""
    ) -> None:
        self._core = core
        self._index = index
        self._model = given.text("model", "ic")
        self._notes = (*notes, *notes_of(core.info.notes))
        self._path = path

    @property
    def node_count(self) -> int:
        return self._core.node_count

    @property
    def arc_count(self) -> int:
        """Distinct ordered pairs, without self loops."""
        return self._core.arc_count

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        """In the order in which ties are broken."""
        return tuple(self._index.nodes(range(self.node_count)))

    def info(self) -> Info:
        """What was read, and how."""
        read, figures = self._core.info, self._core.statistics()

        def degrees(of: _core.DegreeFigures) -> dict[str, Any]:
            mean = self.arc_count / self.node_count
            hub = self._index.node_of(of.hub)
            return {
                "min": of.least,
                "median": of.median,
                "mean": mean,
                "max": of.most,
                "max_node": hub,
            }

        weights = figures.least_weight, figures.mean_weight, figures.largest_weight
        least, mean, most = weights if self.arc_count else (None, None, None)
        return Info(
            nodes=self.node_count,
            arcs=self.arc_count,
            format=read.format or None,
            direction=read.direction,
            self_loops_dropped=read.self_loops,
            parallel_arcs=read.merged_edges,
            out_degree=degrees(figures.out_degree),
            in_degree=degrees(figures.in_degree),
            isolated_nodes=figures.isolated_nodes,
            components=figures.components,
            largest_component=figures.largest_component,
            weights={"scheme": read.weights, "min": least, "mean": mean, "max": most},
            notes=self._notes,
        )

    def save(
        self, path: Path, *, output_format: str | None = None, progress: Progress | None = None
    ) -> None:
        """Writes "edgelist", "csv", "graphml" or "flo"; by default, as `path` ends."""
        given = Given("save", NetworkOptions, {"progress": progress}, output_format=output_format)
        self._refuse_to_replace(path)
        self._core.save(path_bytes("path", path), given.text("output_format"), given.progress)

    def _refuse_to_replace(self, path: Path) -> None:
        both_exist = os.path.isfile(path_bytes("path", path)) and os.path.isfile(self._path)
        if both_exist and os.path.samefile(path, self._path):
            raise ValueError(f"{os.fsdecode(path)} is the graph's own file, and would be lost")

    def __repr__(self) -> str:
        return f"<flashover.Network: {self._core.info.summary}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Network cannot be pickled: save() it as .flo, and pass on the path")
