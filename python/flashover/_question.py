"""The options that speak of nodes and models, as the library's Question and Actions."""

import re
from collections.abc import Callable, Iterable
from typing import Any

from . import _core
from ._edges import is_instance
from ._errors import notes_of
from ._given import MOST_32, Given, is_number, is_path, path_bytes, real, wrong_type
from ._network import Network
from ._nodes import Index, names_for

_MODELS_BY_OPTION = {
    "listen_probability": "listen-once",
    "exponent": "threshold",
    "fixed_threshold": "threshold",
    "probability": "decreasing",
    "decay": "decreasing",
}
_READERS: dict[str, Callable[[bytes, _core.Network], tuple[list[float], list[str]]]] = {
    "node_values": _core.read_node_values,
    "costs": _core.read_costs,
    "listen_probability": _core.read_listen_probabilities,
}


def _rows(option: str, given: Any, headings: tuple[str, ...]) -> list[Any]:
    """Of a frame with these columns, or of an iterable of such tuples."""
    if is_instance(given, "pandas", "DataFrame"):
        labels = [str(label).lower() for label in given.columns]
        # An unknown heading stands for one that is missing, in the order of the two.
        others = [i for i, label in enumerate(labels) if label not in headings]
        if len(set(headings) - set(labels)) not in (0, len(others)):
            raise ValueError(f"{option} needs the columns {headings}, and has {tuple(labels)}")
        places = [labels.index(h) if h in labels else others.pop(0) for h in headings]
        return list(zip(*(given.iloc[:, place].tolist() for place in places), strict=True))
    wanted = f"a path, a dict, a frame, or tuples ({', '.join(headings)})"
    if not hasattr(given, "__iter__"):
        raise wrong_type(option, wanted, given)
    rows = list(given.tolist() if hasattr(given, "tolist") else given)
    if not all(isinstance(row, tuple | list) and len(row) == len(headings) for row in rows):
        raise wrong_type(option, wanted, given)
    return rows


def _by_id(what: str, pairs: Iterable[Any], index: Index) -> dict[int, float]:
    amounts: dict[int, float] = {}
    for node, value in pairs:
        amount = float(value) if is_number(value) else real(f"the {what} of node {node!r}", value)
        if not amount >= 0:
            raise ValueError(f"the {what} of node {node!r} is {amount}, and must be 0 or more")
        if (earlier := amounts.setdefault(index.id_of(node), amount)) != amount:
            raise ValueError(f"node {node!r} has the {what} {earlier}, and also {amount}")
    return amounts


def _amounts(option: str, what: str, given: Any, network: Network, notes: list[str]) -> list[float]:
    """By id."""
    if is_path(given):
        amounts, remarks = _READERS[option](path_bytes(option, given), network._core)
        notes += notes_of(remarks)
        return amounts
    count = network.node_count
    if hasattr(given, "items") and not hasattr(given, "columns"):
        pairs = given.items()
    elif (
        hasattr(given, "__len__")
        and len(given) > 0
        and is_number(next(iter(given)))
        and (not hasattr(given, "columns"))
    ):
        # In any other graph, the order that the caller has in mind is unknown.
        if len(given) != count or network.nodes != tuple(range(count)):
            raise ValueError(
                f"{option} can be a plain list only with one number for each of the nodes 0 to "
                "n - 1; else give a dict"
            )
        pairs = enumerate(given)
    else:
        pairs = _rows(option, given, ("node", what))
    amounts = [1.0 if option == "costs" else 0.0] * count
    for node, amount in _by_id(what, pairs, network._index).items():
        amounts[node] = amount
    return amounts


def outline_question(given: Given, model: str) -> _core.Question:
    """All that needs no graph."""
    question = _core.Question(model)
    for option, owner in _MODELS_BY_OPTION.items():
        if option in given and model != owner:
            advice = "; weights sets that of every arc" if option == "probability" else ""
            raise ValueError(f'{option} applies only to model="{owner}"{advice}')
    if model == "listen-once" and "listen_probability" not in given:
        raise ValueError('model="listen-once" needs listen_probability')
    given.refuse_both("exponent", "fixed_threshold")
    given.refuse_both("deadline", "horizon")
    if (deadline := given.whole("deadline", 0, MOST_32)) is not None:
        question.deadline = deadline
    question.horizon = given.whole("horizon", 1, MOST_32) or 0
    for option in ("exponent", "fixed_threshold", "probability", "decay"):
        if option in given:
            setattr(question, option, given.real(option))
    return question


def fill_question(
    question: _core.Question, given: Given, network: Network, sites: Index, notes: list[str]
) -> None:
    def amounts(option: str, what: str) -> list[float]:
        return _amounts(option, what, given.get(option), network, notes) if option in given else []

    def ids(option: str, index: Index) -> list[int]:
        listed = given.values.get(option, ())
        return sorted(set(index.listed_ids(option, listed, may_be_empty=option != "candidates")))

    question.values = amounts("node_values", "value")
    question.costs = amounts("costs", "cost")
    if is_number(chance := given.get("listen_probability")):
        question.listen_probabilities = [real("listen_probability", chance)]
    else:
        question.listen_probabilities = amounts("listen_probability", "probability")
    if "candidates" in given:
        question.candidates = ids("candidates", network._index)
    question.blocked = ids("blocked", network._index)
    question.active = ids("active", sites)


def read_actions(given: Any, network: Network, notes: list[str]) -> dict[Any, _core.Action]:
    """In the order of their names, as from a file, since that breaks ties."""
    if is_path(given):
        actions, remarks = _core.read_actions(path_bytes("actions", given), network._core)
        notes += notes_of(remarks)
        return {action.name: action for action in actions}
    rates: dict[Any, list[Any]] = {}
    if hasattr(given, "items") and not hasattr(given, "columns"):
        for action, audience in given.items():
            if not hasattr(audience, "items"):
                raise wrong_type(f"action {action!r}", "a dict of rates by node", audience)
            rates[action] = list(audience.items())
    else:
        for action, node, rate in _rows("actions", given, ("action", "node", "rate")):
            rates.setdefault(action, []).append((node, rate))
    names = dict(zip(rates, names_for(list(rates)), strict=True))
    are_integers = all(re.fullmatch("-?[0-9]+", name) for name in names.values())
    order = sorted(rates, key=lambda a: (int(names[a]) if are_integers else 0, names[a]))
    return {
        a: _core.Action(sorted(_by_id("rate", rates[a], network._index).items())) for a in order
    }
