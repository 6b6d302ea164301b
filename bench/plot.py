"""Draws time against quality as SVG: a panel for each case, and a line for each tool's settings."""

from dataclasses import dataclass
from html import escape
from math import ceil, floor, log10

from cases import GOOD_SHARE
from results import AVX2, DSSA, HIST, IMM, ONE_THREAD, OPIM, OURS, PACIM, SUBSIM, Result, Series

COLUMNS = 3
WIDTH, HEIGHT = 320, 230
LEFT, RIGHT, TOP, BOTTOM = 52, 18, 30, 40
LEGEND_HEIGHT, LEGEND_STEP = 34, 125
LEAST_PERCENT = 90

# Okabe and Ito's colours, which the colour-blind can tell apart, each with a shape of its own.
STYLES = {
    OURS: ("#0072b2", "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0"),
    DSSA: ("#d55e00", "m-3.5-3.5h7v7h-7z"),
    SUBSIM: ("#009e73", "m0-4.5l4.5 8h-9z"),
    HIST: ("#e69f00", "m0 4.5l4.5-8h-9z"),
    OPIM: ("#cc79a7", "m0-5l4.5 5l-4.5 5l-4.5-5z"),
    PACIM: ("#000000", "m-4.5 0h9m-4.5-4.5v9"),
    IMM: ("#56b4e9", "m-3.5-3.5l7 7m0-7l-7 7"),
}


@dataclass(frozen=True)
class Axes:
    decades: range
    least_percent: int

    def x(self, seconds: float) -> float:
        part = (log10(seconds) - self.decades[0]) / (len(self.decades) - 1)
        return LEFT + part * (WIDTH - LEFT - RIGHT)

    def y(self, percent: float) -> float:
        part = (100 - max(percent, self.least_percent)) / (100 - self.least_percent)
        return TOP + part * (HEIGHT - TOP - BOTTOM)


def plot(results: list[Result]) -> str | None:
    """Nothing, if no seeds were chosen."""
    results = [result for result in results if result.case.command == "select" and _shown(result)]
    if not results:
        return None
    tools = [t for t in STYLES if any(s.tool == t for result in results for s in _shown(result))]
    width = max(WIDTH * min(COLUMNS, len(results)), LEFT + LEGEND_STEP * len(tools))
    height = LEGEND_HEIGHT + HEIGHT * ceil(len(results) / COLUMNS)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11">',
        "<title>Seconds to choose seeds, against their share of the best known spread</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for place, tool in enumerate(tools):
        x = LEFT + place * LEGEND_STEP
        parts += [_marker(tool, x, 18, tool), _text(x + 10, 22, tool, "start")]
    for place, result in enumerate(results):
        row, column = divmod(place, COLUMNS)
        corner = f"{column * WIDTH} {LEGEND_HEIGHT + row * HEIGHT}"
        parts += [f'<g transform="translate({corner})">', *_panel(result), "</g>"]
    return "\n".join([*parts, "</svg>\n"])


def _shown(result: Result) -> list[Series]:
    timed = (series for series in result.series if series.runs and series.seconds > 0)
    return [series for series in timed if series.setting not in (ONE_THREAD, AVX2)]


def _panel(result: Result) -> list[str]:
    shown = _shown(result)
    logs = [log10(series.seconds) for series in shown]
    least = floor(100 * min(map(result.share, shown)))
    axes = Axes(range(floor(min(logs)), floor(max(logs)) + 2), max(LEAST_PERCENT, min(98, least)))
    parts = [_text(WIDTH / 2, 18, result.case.title, style='font-weight="bold"'), *_grid(axes)]
    for tool, (colour, _) in reversed(STYLES.items()):
        own = [series for series in shown if series.tool == tool]
        points = [(axes.x(series.seconds), axes.y(100 * result.share(series))) for series in own]
        if len(points) > 1:
            line = " ".join(f"{x:.1f},{y:.1f}" for x, y in sorted(points))
            parts.append(f'<polyline points="{line}" fill="none" stroke="{colour}"/>')
        for series, (x, y) in zip(own, points, strict=True):
            share = result.share(series)
            label = f"{series.title}: {series.seconds:.3g} s, {share:.2%}"
            parts.append(_marker(tool, x, y, label, is_off_scale=100 * share < axes.least_percent))
    return parts


def _grid(axes: Axes) -> list[str]:
    right, bottom = WIDTH - RIGHT, HEIGHT - BOTTOM
    parts = []
    for decade in axes.decades:
        x = axes.x(10.0**decade)
        parts.append(f'<path d="M{x:.1f} {TOP}V{bottom}" stroke="#ddd"/>')
        parts.append(_text(x, bottom + 16, f"{10.0**decade:g}"))
    for percent in range(100, axes.least_percent - 1, -1 if axes.least_percent > 94 else -2):
        y = axes.y(percent)
        parts.append(f'<path d="M{LEFT} {y:.1f}H{right}" stroke="#ddd"/>')
        parts.append(_text(LEFT - 7, y + 4, str(percent), "end"))
    mark = axes.y(100 * GOOD_SHARE)
    return [
        *parts,
        f'<path d="M{LEFT} {mark:.1f}H{right}" stroke="#555" stroke-dasharray="4 3"/>',
        _text((LEFT + right) / 2, bottom + 31, "seconds"),
        _text(-(TOP + bottom) / 2, 16, "% of best known", style='transform="rotate(-90)"'),
    ]


def _marker(tool: str, x: float, y: float, label: str, is_off_scale: bool = False) -> str:
    colour, shape = STYLES[tool]
    paint = f'fill="{"white" if is_off_scale else colour}" stroke="{colour}" stroke-width="1.5"'
    return f'<path d="M{x:.1f} {y:.1f}{shape}" {paint}><title>{escape(label)}</title></path>'


def _text(x: float, y: float, text: str, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" {style}>{escape(text)}</text>'
