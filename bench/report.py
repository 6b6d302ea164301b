"""Lays the results out as Markdown. Every ratio is the other's time over ours."""

from collections import defaultdict
from collections.abc import Callable
from statistics import geometric_mean

from cases import GOOD_SHARE, THREADS
from markdown import Row, figure, section, table, times
from results import (
    AVX2,
    CYNETDIFF,
    DEFAULTS,
    LOOSE,
    ONE_THREAD,
    OURS,
    PYNETIM,
    STRICT,
    Result,
    Series,
)

MOST_DISAGREEMENT = 4

Ratio = Callable[[Result], float | None]


def report(results: list[Result]) -> str:
    spreads = [result for result in results if result.case.command == "spread"]
    selects = [result for result in results if result.case.command == "select"]
    sections = [_spread_section(spreads)] if spreads else []
    if selects:
        sections += [_select_section(selects), _strict_section(selects), _every_setting(selects)]
    return "\n".join(sections)


def fault(result: Result) -> str | None:
    """Speed means nothing where the answer is wrong."""
    ours = result.find(OURS)
    if ours is None:
        return None
    if ours.failure:
        return f"{OURS}: {ours.failure}"
    if result.case.command == "spread":
        return "the means disagree" if (result.disagreement or 0) > MOST_DISAGREEMENT else None
    return f"our seeds fall short of {GOOD_SHARE:.0%}" if not result.is_good(ours) else None


def _spread_section(results: list[Result]) -> str:
    def cells(result: Result) -> Row:
        spent = [_time(result.find(tool), unit=1e-6) for tool in (OURS, PYNETIM, CYNETDIFF)]
        return [*spent, "" if result.disagreement is None else f"{result.disagreement:.1f}"]

    ratios: dict[str, Ratio] = {
        f"against {PYNETIM}": lambda r: _ratio(r.measured(PYNETIM), r.measured(OURS)),
        f"against {CYNETDIFF}": lambda r: _ratio(r.measured(CYNETDIFF), r.measured(OURS)),
    }
    return section(
        "Evaluating seeds",
        "Microseconds a run from the k highest out-degrees, without loading, on "
        f"{THREADS} threads ({CYNETDIFF} has only one); medians.",
        _comparison(results, [OURS, PYNETIM, CYNETDIFF, "means apart, s.e."], cells, ratios),
    )


def _select_section(results: list[Result]) -> str:
    def cells(result: Result) -> Row:
        ours, champion, rival = result.find(OURS), result.champion, result.rival
        return [
            rival.title if rival else "none",
            " / ".join(_share(result, series) for series in (ours, champion, rival) if series),
            " / ".join(_time(series) for series in (ours, champion, rival) if series),
        ]

    header = [f"fastest peer at {GOOD_SHARE:.0%}", "share of best known, %", "seconds"]
    ratios: dict[str, Ratio] = {
        "defaults against the peer": lambda r: _ratio(r.rival, r.measured(OURS)),
        "fastest against the peer": lambda r: _ratio(r.rival, r.champion),
    }
    return section(
        "Choosing seeds",
        f"{OURS}'s defaults / its fastest at {GOOD_SHARE:.0%}, which may be `{LOOSE}` / the peer; "
        f"median seconds without loading, and mean spreads. {OURS} and PaC-IM have "
        f"{THREADS} threads, and the others one. D-SSA's timer leaves out its preprocessing.",
        _comparison(results, header, cells, ratios),
    )


def _comparison(
    results: list[Result], header: Row, cells: Callable[[Result], Row], ratios: dict[str, Ratio]
) -> str:
    """A row for each case, and after each family of cases its geometric mean and its least."""
    ratios = ratios | {
        "AVX2 against the fastest peer": lambda r: _ratio(r.rival, r.measured(OURS, AVX2)),
        "against one thread": lambda r: _ratio(r.measured(OURS, ONE_THREAD), r.measured(OURS)),
    }
    families = defaultdict(list)
    for result in results:
        families[result.case.family].append(result)
    rows: list[Row] = []
    for family, members in families.items():
        values = [[ratio(result) for ratio in ratios.values()] for result in members]
        for result, own in zip(members, values, strict=True):
            shown = ["" if value is None else times(value) for value in own]
            rows.append([result.case.title, *cells(result), *shown, _verdict(result)])
        columns = [[value for value in column if value] for column in zip(*values, strict=True)]
        for name, summary in (("geometric mean", geometric_mean), ("least", min)):
            shown = [times(summary(column)) if column else "" for column in columns]
            if len(members) > 1:
                rows.append([f"*{family}: {name}*", *[""] * len(header), *shown])
    return table(["case", *header, *ratios, "verdict"], rows)


def _verdict(result: Result) -> str:
    if problem := fault(result):
        return f"**lost**: {problem}"
    ratio = _ratio(result.rival, result.measured(OURS))
    if ratio is None:
        return "no contest"
    return "won" if ratio > 1 else "**lost**"


def _strict_section(results: list[Result]) -> str:
    def cells(result: Result, series: Series | None) -> Row:
        return [_time(series), _certified(series), _share(result, series) if series else ""]

    columns = ["seconds", "certified", "share, %"]
    header = ["case", *columns, *(f"`{STRICT}`: {column}" for column in columns)]
    rows = [
        [r.case.title, *cells(r, r.find(OURS, DEFAULTS)), *cells(r, r.find(OURS, STRICT))]
        for r in results
    ]
    return section("The certificate", "The least ratio of the runs.", table(header, rows))


def _every_setting(results: list[Result]) -> str:
    header = ["case (best known)", "tool", "runs", "seconds", "fastest to slowest", "share, %"]
    header += ["process, s", "peak MiB", "failure"]
    rows = [
        [f"{result.case.title} ({result.best_known:,.1f})", *_series_cells(result, series)]
        for result in results
        for series in result.series
        if series.runs or series.failure
    ]
    return section(
        "Every setting",
        f"{OURS}'s process reads the raw text and evaluates its seeds; a peer's reads a prepared "
        "binary file, and PyNetIM's includes Python. The peer to beat is in bold.",
        table(header, rows),
    )


def _series_cells(result: Result, series: Series) -> Row:
    if not series.runs:
        return [series.title, "0", "", "", "", "", "", series.failure or ""]
    seconds = [run.seconds for run in series.runs]
    return [
        f"**{series.title}**" if series is result.rival else series.title,
        str(len(seconds)),
        figure(series.seconds),
        f"{figure(min(seconds))} to {figure(max(seconds))}" if len(seconds) > 1 else "",
        _share(result, series),
        figure(series.wall_seconds),
        figure(series.peak_mib),
        series.failure or "",
    ]


def _ratio(other: Series | None, ours: Series | None) -> float | None:
    return other.seconds / ours.seconds if other and ours else None


def _time(series: Series | None, unit: float = 1) -> str:
    if series is None:
        return ""
    return figure(series.seconds / unit) if series.runs else series.failure or ""


def _share(result: Result, series: Series) -> str:
    return f"{100 * result.share(series):.2f}" if series.runs else ""


def _certified(series: Series | None) -> str:
    return f"{series.certified:.3f}" if series and series.certified is not None else ""
