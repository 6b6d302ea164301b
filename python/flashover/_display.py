"""What every result can do: show itself, and turn into a dict or a frame."""

import dataclasses
import html
import importlib
from collections.abc import Mapping, Sequence
from typing import Any

from ._records import Activation, Certificate, Estimate, Step

_MOST_ROWS = 50


def _cell(value: object) -> str:
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def _plain(value: Any) -> Any:
    """Nodes stay the objects that they are, which dataclasses.asdict() would copy."""
    if isinstance(value, Step | Activation):
        return value._asdict()
    if isinstance(value, Result | Estimate | Certificate):
        members: Any = value
        names = [field.name for field in dataclasses.fields(members)]
        names += [name for name in ("interval", "ratio") if hasattr(value, name)]
        return {name: _plain(getattr(value, name)) for name in names}
    if type(value) is list:
        return list(map(_plain, value))
    return dict(value) if type(value) is dict else value


class Result:
    __slots__ = ()

    def _table(self) -> Mapping[str, Sequence[Any]]:
        """By column."""
        raise NotImplementedError

    def _summary(self) -> list[str]:
        return []

    def to_dict(self) -> dict[str, Any]:
        """All of the result, in dicts, lists and tuples."""
        return dict(_plain(self))

    def to_pandas(self) -> Any:
        """The table that print() shows, as a DataFrame."""
        return importlib.import_module("pandas").DataFrame(self._table())

    def _shown(self) -> tuple[list[list[str]], list[str]]:
        """The heading and the first rows, and the sentences below them."""
        table = self._table()
        columns = [
            [heading, *map(str if heading == "node" else _cell, cells[:_MOST_ROWS])]
            for heading, cells in table.items()
        ]
        hidden = len(next(iter(table.values()))) - _MOST_ROWS
        lines = [f"... and {hidden} more."] if hidden > 0 else []
        lines += self._summary() + [f"Note: {note}." for note in getattr(self, "notes", ())]
        return [list(row) for row in zip(*columns, strict=True)], lines

    def __str__(self) -> str:
        rows, lines = self._shown()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join(["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows] + lines)

    def _repr_html_(self) -> str:
        def within(tag: str, texts: list[str]) -> str:
            return "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts)

        (heading, *rows), lines = self._shown()
        body = "".join(f"<tr>{within('td', row)}</tr>" for row in rows)
        return (
            f"<table><thead><tr>{within('th', heading)}</tr></thead><tbody>{body}</tbody></table>"
            + within("div", lines)
        )
