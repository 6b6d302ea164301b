"""Copies the few CUB and Thrust headers that a host compiler cannot read, and rewrites them.

Inline PTX becomes C++, and <<<>>> a call of the emulator. All else is used as NVIDIA ships it.
Usage: cccl_overlay.py CCCL_DIR OUT_DIR
"""

import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

ASM = r'\basm(?: volatile)?\((?:"(?:[^"\\]|\\.)*"|[^"])*?\);'


class Rewrite(NamedTuple):
    header: str
    pattern: str
    replacement: str | Callable[[re.Match[str]], str]
    matches: int  # Any other number means that CCCL has changed, and needs a new look.


def shuffle(sign: str) -> str:
    return f"word = simt::shuffle(member_mask, word, simt::shifted_lane({sign}src_offset, flags));"


def add_shifted(sign: str) -> str:
    return f"output = simt::add_shifted(member_mask, input, {sign}offset, shfl_c);"


INSTRUCTIONS = {
    "bfe.u32": "bits = uint64_t{unsigned(source)} >> bit_start & ((1ULL << num_bits) - 1);",
    "shfl.sync.up": shuffle("-"),
    "shfl.sync.down": shuffle("+"),
    "exit;": "__builtin_trap();",
    "vote.ballot": "mask = __ballot_sync(~0U, label & current_bit);"
    "if (!(label & current_bit)) mask = ~mask;",
    "shl.b32": "ret = num_bits > 31 ? 0 : val << num_bits;",
    "shr.b32": "ret = num_bits > 31 ? 0 : val >> num_bits;",
}


def translate_instruction(statement: re.Match[str]) -> str:
    for instruction, code in INSTRUCTIONS.items():
        if instruction in statement[0]:
            return code
    sys.exit(f"unknown PTX: {statement[0]}")


LAUNCHER = "thrust/system/cuda/detail/core/triple_chevron_launch.h"

REWRITES = [
    Rewrite("cub/util_ptx.cuh", ASM, translate_instruction, 7),
    Rewrite("cub/warp/specializations/warp_reduce_shfl.cuh", ASM, add_shifted("+"), 5),
    Rewrite("cub/warp/specializations/warp_scan_shfl.cuh", ASM, add_shifted("-"), 6),
    Rewrite("cub/thread/thread_operators.cuh", ASM, "tmp = a_uint16 | b_uint16 << 16;", 1),
    Rewrite("cub/thread/thread_load.cuh", ASM, "memcpy(&retval, ptr, sizeof *ptr);", 8),
    Rewrite("cub/thread/thread_store.cuh", ASM, "memcpy(ptr, &val, sizeof *ptr);", 8),
    Rewrite(
        "cub/detail/strong_load.cuh",
        ASM,
        "retval = {}; simt::yield(); simt::copy_unwatched(&retval, ptr, sizeof *ptr);",
        22,
    ),
    Rewrite(
        "cub/detail/strong_store.cuh", ASM, "simt::copy_unwatched(ptr, &val, sizeof *ptr);", 32
    ),
    Rewrite(
        LAUNCHER,
        r"k<<<.*?>>>\(args\.\.\.\);",
        "simt::launch(k, {grid, block, true}, shared_mem, stream, args...);",
        1,
    ),
    Rewrite(LAUNCHER, r"if \(dependent_launch\)", "if constexpr (false)", 1),
    Rewrite(
        "cub/device/dispatch/dispatch_streaming_reduce.cuh",
        r"(using empty_problem_init_t\s*=\s*)",
        r"\1reduce::",
        1,
    ),
    # Thrust hides its CUDA system from a host compiler. These are the algorithms in use.
    *(
        Rewrite(
            f"thrust/system/cuda/detail/{name}.h", r"#if _CCCL_HAS_CUDA_COMPILER\(\)", "#if 1", 1
        )
        for name in ("parallel_for", "fill", "for_each", "tabulate")
    ),
]


def rewritten_headers(cccl: Path) -> dict[Path, str]:
    headers: dict[Path, str] = {}

    def substitute(
        header: Path, pattern: str, replacement: str | Callable[[re.Match[str]], str]
    ) -> int:
        text = headers.get(header) or (cccl / header).read_text(encoding="utf-8")
        text, matches = re.subn(pattern, replacement, text, flags=re.DOTALL)
        if matches:
            headers[header] = text
        return matches

    for header, pattern, replacement, expected in REWRITES:
        matches = substitute(Path(header), pattern, replacement)
        if matches != expected:
            sys.exit(f"{header}: {matches} matches of {pattern}, expected {expected}")
    # nvcc accepts `using X = X<...>` in a class, and g++ does not.
    for path in (cccl / "cub").rglob("*.cuh"):
        substitute(path.relative_to(cccl), r"\busing ([A-Z]\w+)(\s*=\s*)\1<", r"using \1\2cub::\1<")
    return headers


def main() -> None:
    cccl, out = map(Path, sys.argv[1:])
    for header, text in rewritten_headers(cccl).items():
        target = out / header
        # An unchanged file keeps its date, so that configuring again rebuilds nothing.
        if not target.exists() or target.read_text(encoding="utf-8") != text:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
