#!/usr/bin/env python3
"""Measures Flashover beside other tools, and writes tables.md and quality.svg in WORK.

A peer that is not given is left out. Every run goes to WORK/results.json at once, and is not made
again: the same command resumes an interrupted run. Delete that file to start afresh.
"""

import argparse
from collections.abc import Callable
from pathlib import Path

import command_line
import graphs
from cases import CASES, DATASETS, SEED_COUNTS, SETTINGS, Case, cases_matching
from command_line import count, positive, program, tell
from contenders import Driver, Track
from engine import Flashover
from ours import Ours
from peers import Dssa, OpimC, PacIm, PythonPeers, Subsim
from plot import plot
from process import BenchError, Limits
from race import Race
from results import AVX2, LOOSE, ONE_THREAD, PEERS, STRICT, Ledger

from report import fault, report

DRIVERS: dict[str, tuple[Callable[[Path], Driver], str]] = {
    "dssa": (Dssa, "the dssa_skis program"),
    "subsim": (Subsim, "the subsim program, for SUBSIM and HIST"),
    "opim": (OpimC, "the OPIM 1.1 program"),
    "pacim": (PacIm, "PaC-IM's program, IM"),
    "python": (PythonPeers, "a Python with pynetim and cynetdiff"),
}

CASES_HELP = (
    f"COMMAND/GRAPH/SETTING/K, of spread,select / {','.join(DATASETS)} / {','.join(SETTINGS)} / "
    f"{','.join(map(str, SEED_COUNTS))}. A part may be a list or *, and the last ones may be left "
    "out: select/nethept,dblp/*/50. By default, all"
)


def case_pattern(text: str) -> list[Case]:
    if cases := cases_matching(text):
        return cases
    raise argparse.ArgumentTypeError(f"no case matches '{text}'; one is {CASES[0].name}")


def parse_arguments() -> argparse.Namespace:
    files = ", ".join(dataset.file for dataset in DATASETS.values())
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--data", type=Path, metavar="DIR", help=f"holds {files}, or their .gz")
    source.add_argument("--redraw", action="store_true", help="only write what WORK holds")
    work = command_line.ROOT / "build-bench"
    add("--work", type=Path, default=work, help="for inputs and results (default build-bench)")
    command_line.add_flashover(parser)
    for option, (_, what) in DRIVERS.items():
        add(f"--{option}", type=program, metavar="PATH", help=what)
    add("--cases", nargs="+", type=case_pattern, default=[CASES], metavar="CASES", help=CASES_HELP)
    names = [*PEERS, ONE_THREAD, AVX2, LOOSE, STRICT]
    add("--skip", nargs="+", choices=names, default=[], metavar="NAME", help=f"any of {names}")
    add("--repeats", type=count, default=5, metavar="N", help="runs behind a median (default 5)")
    add("--time-limit", type=positive, default=60, metavar="S", help="for one run (default 60)")
    add("--memory-limit", type=positive, default=8, metavar="GIB", help="for one run (default 8)")
    return parser.parse_args()


def measure(args: argparse.Namespace, cases: list[Case], ledger: Ledger) -> None:
    engine = Flashover(command_line.flashover_of(args))
    drivers: list[Driver] = [Ours(engine)]
    drivers += [kind(path) for name, (kind, _) in DRIVERS.items() if (path := getattr(args, name))]
    limits = Limits(float(args.time_limit), float(args.memory_limit))
    for case in cases:
        case.dataset.find(args.data)
    for number, case in enumerate(cases, 1):
        tell(f"{case.name} ({number} of {len(cases)})")
        graph = graphs.prepare(case.dataset, case.weights, engine, args.data, args.work.absolute())
        track = Track(case, graph, limits)
        ladders = [
            ladder
            for driver in drivers
            for ladder in driver.ladders(track)
            if ladder[0].tool not in args.skip and ladder[0].setting not in args.skip
        ]
        Race(track, ledger, engine, args.repeats).run(ladders)


def main() -> int:
    args = parse_arguments()
    cases = [case for case in CASES if any(case in matched for matched in args.cases)]
    ledger = Ledger(args.work / "results.json")
    if not args.redraw:
        measure(args, cases, ledger)

    results = [ledger.of(case) for case in cases if ledger.of(case).series]
    if not results:
        raise BenchError(f"{args.work} holds no results for these cases")
    tables = report(results)
    print(tables)
    (args.work / "tables.md").write_text(tables, encoding="utf-8")
    if picture := plot(results):
        (args.work / "quality.svg").write_text(picture, encoding="utf-8")

    faults = [f"{result.case.name}: {problem}" for result in results if (problem := fault(result))]
    for problem in faults:
        tell(f"error: {problem}")
    return 1 if faults else 0


if __name__ == "__main__":
    command_line.exit_after(main)
