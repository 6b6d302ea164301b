#!/usr/bin/env python3
"""Measures Flashover beside other tools, and prints the comparison as Markdown.

A peer that is not given is left out. The raw figures go to WORK/results.json after each case.
"""

import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path

import graphs
import report
import select_bench
import spread_bench
from cases import DATASETS, GOOD_SHARE, MODELS
from contenders import contenders
from engine import Flashover
from peers import Dssa, OpimC, PythonPeers, Selector, Subsim
from process import BenchError
from results import SelectResult, SpreadResult


def program(text: str) -> Path:
    # Not resolved: a virtual environment's interpreter is a link that must stay one.
    path = Path(text).absolute()
    if not path.is_file():
        raise argparse.ArgumentTypeError(f"no program at {path}")
    return path


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_arguments() -> argparse.Namespace:
    files = ", ".join(dataset.file for dataset in DATASETS.values())
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--flashover", type=program, required=True, metavar="BIN", help="the program to measure")
    add("--data", type=Path, required=True, metavar="DIR", help=f"holds {files}, or their .gz")
    add("--work", type=Path, required=True, metavar="DIR", help="for prepared inputs and results")
    add("--peer-python", type=program, metavar="PY", help="a Python with pynetim and cynetdiff")
    add("--dssa", type=program, metavar="PATH", help="the dssa_skis program")
    add("--subsim", type=program, metavar="PATH", help="the subsim program")
    add("--opim", type=program, metavar="PATH", help="the OPIM 1.1 program")
    add("--only", choices=("spread", "select"), help="measure one command, not both")
    add("--graphs", nargs="+", type=str.lower, choices=list(DATASETS), default=list(DATASETS))
    add("--repeats", type=positive, default=3, metavar="N", help="runs behind a median (default 3)")
    add("--all-peers", action="store_true", help="also run peers where they cannot be the fastest")
    return parser.parse_args()


def measure(args: argparse.Namespace) -> tuple[list[SpreadResult], list[SelectResult]]:
    ours = Flashover(args.flashover)
    python_peers = PythonPeers(args.peer_python) if args.peer_python else None
    selectors: list[Selector] = [
        kind(path)
        for kind, path in ((Dssa, args.dssa), (Subsim, args.subsim), (OpimC, args.opim))
        if path
    ]
    if python_peers:
        selectors.append(python_peers)

    spreads: list[SpreadResult] = []
    selects: list[SelectResult] = []
    prepared = [graphs.prepare(DATASETS[name], args.data, args.work) for name in args.graphs]
    for case in (graphs.Case(graph, model) for graph in prepared for model in MODELS):
        if args.only != "select":
            print(f"{case.title}: spread", file=sys.stderr)
            spreads.append(spread_bench.measure(case, ours, python_peers, args.repeats))
        if args.only != "spread":
            print(f"{case.title}: select", file=sys.stderr)
            field = contenders(case, selectors, include_outclassed=args.all_peers)
            selects.append(select_bench.measure(case, ours, field, args.repeats))
        figures = json.dumps({"spread": spreads, "select": selects}, default=asdict, indent=1)
        (args.work / "results.json").write_text(figures + "\n")
    return spreads, selects


def main() -> int:
    try:
        spreads, selects = measure(parse_arguments())
    except (BenchError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    if spreads:
        print(report.spread_report(spreads))
    if selects:
        print(report.select_report(selects))

    # Speed means nothing where the answer is wrong.
    faults = [f"{each.case}: the means disagree" for each in spreads if not each.means_agree]
    faults += [
        f"{each.case}: our seeds fall short of {GOOD_SHARE:.0%}"
        for each in selects
        if not each.ours.good
    ]
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
