"""Reads what `ptxas -v` printed, and prints a table of the project's kernels for docs/gpu.md.

Fails if a sampling kernel spills registers or uses a stack, on any architecture.
Usage: kernel_report.py BUILD_LOG ARCHITECTURE...
"""

import math
import re
import sys
from pathlib import Path
from typing import NamedTuple

BLOCK_THREADS = 256

ENTRY = re.compile(
    r"Compiling entry function '(?P<symbol>\w+)' for 'sm_(?P<architecture>\d+)'.*?"
    r"(?P<stack>\d+) bytes stack frame, (?P<stores>\d+) bytes spill stores.*?"
    r"Used (?P<registers>\d+) registers(?:[^\n]*?(?P<shared>\d+) bytes smem)?",
    re.DOTALL,
)
SAMPLING = re.compile(r"sample_kernel.*?(LaneList|WarpTable|BlockBitmap).*?\d([A-Z][a-z]+Job)")
OTHER = re.compile(r"^_ZN9flashover3gpu.*\d([a-z_]+_kernel)[EI]")


class Multiprocessor(NamedTuple):
    threads: int
    shared_bytes: int


# The A100 and the H100. Both have 65,536 registers.
TABULATED = {80: Multiprocessor(2048, 164 << 10), 90: Multiprocessor(2048, 228 << 10)}


class Usage(NamedTuple):
    registers: int
    shared_bytes: int
    local_bytes: int

    def occupancy(self, limits: Multiprocessor) -> float:
        """Registers go to a thread in eights, and each block costs 1 KiB more shared memory."""
        blocks = min(
            limits.threads // BLOCK_THREADS,
            65536 // (math.ceil(self.registers / 8) * 8 * BLOCK_THREADS),
            limits.shared_bytes // (self.shared_bytes + 1024),
        )
        return blocks * BLOCK_THREADS / limits.threads


def kernel_name(symbol: str) -> str | None:
    if sampling := SAMPLING.search(symbol):
        return f"sample_kernel<{sampling[1]}, {sampling[2]}>"
    other = OTHER.search(symbol)
    return other[1] if other else None


def read_usages(log: str) -> dict[str, dict[int, Usage]]:
    usages: dict[str, dict[int, Usage]] = {}
    for entry in ENTRY.finditer(log):
        if name := kernel_name(entry["symbol"]):
            local_bytes = int(entry["stack"]) + int(entry["stores"])
            usage = Usage(int(entry["registers"]), int(entry["shared"] or 0), local_bytes)
            usages.setdefault(name, {})[int(entry["architecture"])] = usage
    return usages


def print_table(usages: dict[str, dict[int, Usage]]) -> None:
    print("| kernel | shared bytes | registers, sm_80 / sm_90 | occupancy, sm_80 / sm_90 |")
    print("|---|---|---|---|")
    for name, by_architecture in sorted(usages.items()):
        columns = [(by_architecture[number], limits) for number, limits in TABULATED.items()]
        registers = " / ".join(str(usage.registers) for usage, _ in columns)
        occupancy = " / ".join(f"{usage.occupancy(limits):.0%}" for usage, limits in columns)
        print(f"| `{name}` | {columns[0][0].shared_bytes} | {registers} | {occupancy} |")


def problems(usages: dict[str, dict[int, Usage]], architectures: list[int]) -> list[str]:
    sampling = {name: usages[name] for name in usages if name.startswith("sample_kernel")}
    found = []
    if not sampling:
        found.append("the log has no sampling kernel")
    for name, by_architecture in sampling.items():
        for number in architectures:
            if number not in by_architecture:
                found.append(f"{name} was not compiled for sm_{number}")
            elif by_architecture[number].local_bytes > 0:
                found.append(f"{name} spills or uses a stack on sm_{number}")
    return found


def main() -> None:
    usages = read_usages(Path(sys.argv[1]).read_text(encoding="utf-8"))
    found = problems(usages, [int(number) for number in sys.argv[2:]])
    if found:
        sys.exit("\n".join(found))
    print_table(usages)


if __name__ == "__main__":
    main()
