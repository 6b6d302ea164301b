#!/usr/bin/env python3
"""Measures how time and memory grow with generated graphs, and prints the tables."""

import argparse
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import command_line
import process
from cases import CONSTANT, THREADS
from command_line import count, tell
from engine import Answer, Flashover
from markdown import Row, figure, section, table, times
from process import Finished, Word
from warm_up import warm_up

# Nodes, arcs, and whether the names are text.
LOADED = [
    (200_000, 1_100_000, False),
    (1_500_000, 9_700_000, False),
    (31_000, 530_000, True),
    (310_000, 5_300_000, True),
    (140_000, 500_000, True),
    (1_400_000, 5_000_000, True),
]
SCALED = [(400_000, 6_900_000), (4_000_000, 69_000_000)]
LIMITS = ["3G", "1500M", "1G"]


@dataclass(frozen=True)
class Bench:
    engine: Flashover
    scratch: Path
    repeats: int

    def graph(self, nodes: int, arcs: int) -> Path:
        path = self.scratch / f"{nodes}-{arcs}.txt"
        if not path.exists():
            size = "--nodes", nodes, "--arcs", arcs
            process.run(self.engine.binary, "generate", "power-law", *size, "-o", path)
        return path

    def once(self, *words: Word) -> tuple[Answer, Finished]:
        tell(" ".join(map(str, words)))
        warm_up()
        return self.engine.ask_and_measure(*words, "--threads", THREADS)

    def in_turn(self, *commands: list[Word]) -> list[list[tuple[Answer, Finished]]]:
        """By command and repeat. A slow minute of the machine falls on all alike."""
        rounds = [[self.once(*words) for words in commands] for _ in range(self.repeats)]
        return [list(runs) for runs in zip(*rounds, strict=True)]


def with_text_names(path: Path) -> Path:
    named = path.with_suffix(".named.txt")
    with path.open() as lines, named.open("w") as file:
        for line in lines:
            if not line.startswith("#"):
                u, v = (int(word) * 0x9E3779B1 % 2**32 for word in line.split())
                file.write(f"user_{u:08x} user_{v:08x}\n")
    return named


def loading(bench: Bench) -> str:
    def rows() -> Iterator[Row]:
        for nodes, arcs, is_named in LOADED:
            text = bench.graph(nodes, arcs)
            text = with_text_names(text) if is_named else text
            flo = text.with_suffix(".flo")
            bench.engine.convert(text, flo)
            both = bench.in_turn(["info", text], ["info", flo])
            slow, quick = (median(answer["seconds"]["load"] for answer, _ in runs) for runs in both)
            megabytes = text.stat().st_size / 1e6
            figures = megabytes, slow, megabytes / slow, both[0][0][1].peak_mib
            kind = "text" if is_named else "integers"
            yield [kind, f"{nodes:,}", f"{arcs:,}", *map(figure, figures), times(slow / quick)]

    header = ["names", "nodes", "arcs", "MB", "seconds", "MB/s", "peak MiB", "`.flo` is faster"]
    return section("Loading", table(header, rows()))


def scaling(bench: Bench) -> str:
    graphs = [bench.graph(*size) for size in SCALED]

    def row(title: str, commands: list[list[Word]]) -> Row:
        both = bench.in_turn(*commands)
        small, large = (median(finished.wall_seconds for _, finished in runs) for runs in both)
        peaks = (max(finished.peak_mib for _, finished in runs) for runs in both)
        return [title, figure(small), figure(large), times(large / small), *map(figure, peaks)]

    def select(*options: Word) -> list[list[Word]]:
        return [["select", graph, "-k", 50, *options] for graph in graphs]

    spreads: list[list[Word]] = []
    for graph in graphs:
        seeds = graph.with_suffix(".seeds.json")
        process.run(bench.engine.binary, "select", graph, "-k", 50, "--runs", 0, "-o", seeds)
        spreads.append(["spread", graph, "--seeds-file", seeds, "--runs", 1000])
    rows = [
        row("`info`", [["info", graph] for graph in graphs]),
        row("`select -k 50`", select()),
        row("`spread` of those seeds, 1,000 runs", spreads),
        *(row(f"`{name}`", select("--algorithm", name)) for name in ("imrank", "bound")),
    ]
    header = ["command", "small, s", "large, s", "growth", "small, MiB", "large, MiB"]
    return section("Growth", table(header, rows))


def limiting(bench: Bench) -> str:
    def row(limit: str) -> Row:
        words = "-k", 50, "--weights", CONSTANT, "--runs", 0, "--memory-limit", limit
        try:
            answer, finished = bench.once("select", bench.graph(*SCALED[-1]), *words)
        except process.ToolError as error:
            return [limit, "", "", "", str(error).splitlines()[-1]]
        figures = finished.peak_mib, finished.wall_seconds, answer["certificate"]["ratio"]
        return [limit, *map(figure, figures), "; ".join(answer["notes"])]

    header = ["`--memory-limit`", "peak MiB", "seconds", "certified", "note"]
    return section(f"The memory limit, under {CONSTANT}", table(header, map(row, LIMITS)))


PARTS: dict[str, Callable[[Bench], str]] = {"load": loading, "scale": scaling, "limit": limiting}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--parts", nargs="+", choices=list(PARTS), default=list(PARTS))
    add("--repeats", type=count, default=3, metavar="N", help="runs behind a median (default 3)")
    command_line.add_flashover(parser)
    args = parser.parse_args()
    engine = Flashover(command_line.flashover_of(args))
    with tempfile.TemporaryDirectory() as scratch:
        for part in args.parts:
            print(PARTS[part](Bench(engine, Path(scratch), args.repeats)), flush=True)
    return 0


if __name__ == "__main__":
    command_line.exit_after(main)
