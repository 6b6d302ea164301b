#!/usr/bin/env python3
"""Reruns the claims of the five papers, and prints each published figure beside ours."""

import argparse
import tempfile
from pathlib import Path

import command_line
import markdown
from engine import Flashover
from papers import chen, cheng, kempe, liu, lu
from papers.lab import Lab

PAPERS = {
    "kempe": kempe.PAPER,
    "chen": chen.PAPER,
    "liu": liu.PAPER,
    "lu": lu.PAPER,
    "cheng": cheng.PAPER,
}


def parse_arguments() -> argparse.Namespace:
    files = sorted({dataset.file for paper in PAPERS.values() for dataset in paper.datasets})
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--data", type=Path, required=True, metavar="DIR", help=f"holds {', '.join(files)}, or .gz")
    add("--papers", nargs="+", type=str.lower, choices=list(PAPERS), default=list(PAPERS))
    command_line.add_flashover(parser)
    return parser.parse_args()


def main() -> int:
    args = parse_arguments()
    engine = Flashover(command_line.flashover_of(args))
    papers = [PAPERS[name] for name in args.papers]
    for paper in papers:
        for dataset in paper.datasets:
            dataset.find(args.data)
    with tempfile.TemporaryDirectory() as scratch:
        for paper in papers:
            rows = []
            for claim in paper.claims(Lab(engine, args.data, Path(scratch))):
                command_line.tell(f"{claim.subject}: {claim.ours}")
                rows.append(claim)
            table = markdown.table(["claim", "published", "ours"], rows)
            print(markdown.section(paper.title, table), flush=True)
    return 0


if __name__ == "__main__":
    command_line.exit_after(main)
