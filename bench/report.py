"""Lays the results out as Markdown. Every ratio is the peer's figure over ours."""

from collections.abc import Sequence
from statistics import geometric_mean, median

from cases import GOOD_SHARE, SEED_COUNT, THREADS
from results import CYNETDIFF, OURS, PYNETIM, SelectResult, Series, SpreadResult

Row = Sequence[str]


def spread_report(results: list[SpreadResult]) -> str:
    peers = [tool for tool in (PYNETIM, CYNETDIFF) if tool in results[0].estimates]
    tools = [OURS, *peers]
    ratios = [[each.microseconds(p) / each.microseconds(OURS) for p in peers] for each in results]
    rows = [
        [
            each.case,
            *(_figure(each.microseconds(tool)) for tool in tools),
            *map(_times, own_ratios),
            _agreement(each),
        ]
        for each, own_ratios in zip(results, ratios, strict=True)
    ]
    header = ["case", *tools, *(f"against {peer}" for peer in peers), "means agree"]
    return _section(
        "Evaluating seeds",
        f"Microseconds a run from the {SEED_COUNT} highest out-degrees, without loading, "
        f"on {THREADS} threads ({CYNETDIFF} has only one).",
        _table(header, [*rows, *_summary(ratios, blanks=len(tools))]),
    )


def select_report(results: list[SelectResult]) -> str:
    header = ["case", "tool", "runs", "select, s", "share of best known", "certified"]
    header += ["process, s", "peak MiB"]
    rows = [
        _series_row(each.case, series, bold=series is each.rival)
        for each in results
        for series in (each.ours, *each.peers)
    ]
    return _section(
        "Choosing seeds",
        f"k = {SEED_COUNT}; medians. {OURS} has {THREADS} threads, and the peers choose on one. "
        f"Its process reads the raw text and evaluates the seeds; a peer's reads a prepared "
        f"binary file, and {PYNETIM}'s includes Python. D-SSA's own timer, used here, leaves out "
        f"its preprocessing. In bold, the fastest peer that reaches {GOOD_SHARE:.0%}.",
        _table(header, rows),
        _rival_table(results),
    )


def _rival_table(results: list[SelectResult]) -> str:
    rows, ratios = [], []
    for each in results:
        ours, rival = each.ours, each.rival
        if rival is None:
            rows.append([each.case, "none: left out below"])
            continue
        ratios.append(
            [
                rival.seconds / ours.seconds,
                rival.wall_seconds / ours.wall_seconds,
                rival.peak_mib / ours.peak_mib,
            ]
        )
        rows.append([each.case, rival.tool, *map(_times, ratios[-1])])
    header = ["case", f"fastest peer at {GOOD_SHARE:.0%}", "select", "process", "memory"]
    return _table(header, [*rows, *_summary(ratios, blanks=1)])


def _series_row(case: str, series: Series, bold: bool) -> Row:
    certified = [run.certified_ratio for run in series.runs if run.certified_ratio is not None]
    return [
        case,
        f"**{series.tool}**" if bold else series.tool,
        str(len(series.runs)),
        _figure(series.seconds),
        f"{series.share:.2%}",
        f"{median(certified):.3f}" if certified else "",
        _figure(series.wall_seconds),
        _figure(series.peak_mib),
    ]


def _agreement(result: SpreadResult) -> str:
    if not result.deviations:
        return ""
    worst = max(map(abs, result.deviations.values()))
    return f"{'yes' if result.means_agree else '**no**'} ({worst:.1f} s.e.)"


def _summary(ratios: list[list[float]], blanks: int) -> list[Row]:
    columns = list(zip(*ratios, strict=True))
    if not columns:
        return []
    return [
        ["geometric mean", *[""] * blanks, *(_times(geometric_mean(each)) for each in columns)],
        ["minimum", *[""] * blanks, *(_times(min(each)) for each in columns)],
    ]


def _section(title: str, *blocks: str) -> str:
    return "\n\n".join([f"## {title}", *blocks]) + "\n"


def _table(header: Row, rows: Sequence[Row]) -> str:
    padded = ([*row, *[""] * (len(header) - len(row))] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *padded))


def _figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:#.3g}"


def _times(ratio: float) -> str:
    return f"{_figure(ratio)}\N{MULTIPLICATION SIGN}"
