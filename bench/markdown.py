"""Tables and figures as Markdown."""

from collections.abc import Iterable, Sequence

Row = Sequence[str]


def section(title: str, *blocks: str) -> str:
    return "\n\n".join([f"## {title}", *blocks]) + "\n"


def table(header: Row, rows: Iterable[Row]) -> str:
    padded = ([*row, *[""] * (len(header) - len(row))] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *padded))


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:#.3g}"


def times(ratio: float) -> str:
    return f"{figure(ratio)}\N{MULTIPLICATION SIGN}"
