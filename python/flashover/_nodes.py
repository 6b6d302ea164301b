"""Between the caller's nodes and the library's ids."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, Self

from . import _core
from ._errors import UnknownNodeError
from ._given import is_number, is_path, path_bytes, whole, wrong_type
from ._options import Node

_WHOLE = re.compile(r"-?[0-9]+(\.0)?")
_UNWRITABLE = re.compile("[\0\r\ud800-\udfff]")
_MOST_CHARACTERS = 16_000  # The library takes 64 KiB of UTF-8.


class Site(NamedTuple):
    """Where a seed goes under a horizon: a node at a step, from 1."""

    node: Node
    step: int


def _spelling(node: Node, position: int) -> str:
    kind: Any = type(node)
    if kind.__str__ is object.__str__ and kind.__repr__ is object.__repr__:
        return f"{kind.__name__}#{position}"  # Its address would differ from run to run.
    return node.decode(errors="backslashreplace") if isinstance(node, bytes) else str(node)


def names_for(nodes: Sequence[Node]) -> list[str]:
    """What a file would call the nodes, so that they are ordered as the command line orders them.

    A string that no file could hold, or that is spelled as another node is, gets quotes.
    """
    names = [n if type(n) is str else _spelling(n, i) for i, n in enumerate(nodes)]
    keys = [n.removesuffix(".0") for n in names] if all(map(_WHOLE.fullmatch, names)) else names
    uses = Counter(keys)
    are_fit = not _UNWRITABLE.search("".join(names)) and "" not in uses
    if are_fit and len(uses) == len(names) and max(map(len, names), default=0) <= _MOST_CHARACTERS:
        return names
    taken = set()
    for i, (node, name, key) in enumerate(zip(nodes, names, keys, strict=True)):
        if not name or _UNWRITABLE.search(name) or (uses[key] > 1 and isinstance(node, str)):
            name = ascii(name)
        name = name[:_MOST_CHARACTERS]
        while name in taken:
            name += f"#{i}"
        taken.add(name)
        names[i] = name
    return names


class _Memo(dict[Any, Any]):
    """A dict that asks `find` for what it lacks. A hit runs no Python code."""

    def __init__(self, find: Callable[[Any], Any], known: Iterable[Any] = ()) -> None:
        super().__init__(known)
        self._find = find

    def __missing__(self, key: Any) -> Any:
        self[key] = found = self._find(key)
        return found


class Index:
    """The nodes of a network, or its sites under a horizon."""

    def __init__(
        self, names: _core.SiteNames, id_of: Callable[[Node], int], node_of: Callable[[int], Node]
    ) -> None:
        self.names = names
        self.id_of = id_of
        self.node_of = node_of

    @classmethod
    def by_name(cls, network: _core.Network) -> Self:
        """Nodes are integers if all names are, and else strings. They are made as needed."""
        names = _core.SiteNames(network, 0)
        kind = int if names.are_integers() else str

        def find(node: Node) -> int:
            if isinstance(node, str) and not _UNWRITABLE.search(node):
                return names.id(node)
            if is_number(node) and node % 1 == 0:
                return names.id(str(int(node)))
            raise UnknownNodeError(f"the graph has no node {node!r}")

        return cls(names, _Memo(find).__getitem__, _Memo(lambda i: kind(names.name(i))).__getitem__)

    @classmethod
    def of_objects(cls, network: _core.Network, nodes: Sequence[Node]) -> Self:
        """`nodes` are in the order of their ids."""
        names = _core.SiteNames(network, 0)

        def refuse(node: Node) -> int:
            twin = names.find(str(node)) if str(node).isprintable() else None
            advice = "" if twin is None else f"; it has {nodes[twin]!r}"
            raise UnknownNodeError(f"the graph has no node {node!r}{advice}")

        ids = _Memo(refuse, zip(nodes, range(len(nodes)), strict=True))
        return cls(names, ids.__getitem__, nodes.__getitem__)

    def under(self, horizon: int, network: _core.Network) -> "Index":
        """The sites of these nodes."""
        names = _core.SiteNames(network, horizon)

        def find(site: Node) -> int:
            if isinstance(site, tuple) and len(site) == 2 and self.holds(site[0]):
                step = whole(f"the step of {site[0]!r}", site[1], 1, horizon)
                return names.site_at(self.id_of(site[0]), step)
            if isinstance(site, str) and "@" in site and not self.holds(site):
                return names.id(site)
            return self.id_of(site)

        def site_of(site: int) -> Site:
            return Site(self.node_of(names.node_of(site)), names.step_of(site))

        return Index(names, _Memo(find).__getitem__, _Memo(site_of).__getitem__)

    def holds(self, node: Node) -> bool:
        try:
            self.id_of(node)
        except (ValueError, TypeError):
            return False
        return True

    def nodes(self, ids: Iterable[int]) -> list[Node]:
        return list(map(self.node_of, ids))

    def seed_ids(self, option: str, given: Any) -> list[int]:
        """A string is a node, or names between commas."""
        if type(given) is list:
            return self._ids(option, given)
        if isinstance(given, os.PathLike):
            return self.read(option, given)
        if isinstance(given, str) and not self.holds(given) and "," in given:
            return self.names.parse_list(given)
        return self._ids(option, self._listed(given))

    def listed_ids(self, option: str, given: Any, may_be_empty: bool = False) -> list[int]:
        """A string is a path."""
        if is_path(given):
            return self.read(option, given, may_be_empty)
        return self._ids(option, self._listed(given))

    def read(self, option: str, path: Any, may_be_empty: bool = False) -> list[int]:
        return self.names.read_list(path_bytes(option, path), may_be_empty)

    def _listed(self, given: Any) -> list[Node]:
        if hasattr(given, "tolist"):
            given = given.tolist()
        if isinstance(given, str | bytes | Site) or not hasattr(given, "__iter__"):
            return [given]
        items = list(given)
        is_one_node = (
            isinstance(given, tuple | frozenset)
            and not all(map(self.holds, items))
            and self.holds(given)
        )
        return [given] if is_one_node else items

    def _ids(self, option: str, nodes: list[Node]) -> list[int]:
        try:
            ids = list(map(self.id_of, nodes))
        except TypeError as error:
            raise wrong_type(option, "a list of nodes", nodes) from error
        # Python takes True for 1, and so a mask for a list of the nodes 0 and 1.
        if ids and type(nodes[0]) is bool and self.node_of(ids[0]) is not nodes[0]:
            raise wrong_type(option, "a list of nodes", nodes)
        return ids
