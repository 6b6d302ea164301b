"""Runs a program, and measures its wall time and peak memory."""

import shlex
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


class BenchError(Exception):
    """A missing input, or a tool that failed or gave an unusable answer."""


@dataclass(frozen=True)
class Finished:
    output: str
    wall_seconds: float
    peak_mib: float


def run(*command: str | float | Path, success: int = 0) -> Finished:
    # A child's ru_maxrss starts at its parent's size, so a small parent has to fork it.
    gnu_time = shutil.which("gtime") or shutil.which("time")
    if gnu_time is None:
        raise BenchError("GNU time is needed to measure memory (Debian package: time)")
    words = [str(word) for word in command]
    with tempfile.NamedTemporaryFile("r") as usage:
        timed = [gnu_time, "--format=%M", f"--output={usage.name}", *words]
        start = time.perf_counter()
        child = subprocess.run(timed, capture_output=True, text=True, check=False)
        wall_seconds = time.perf_counter() - start
        if child.returncode != success:
            said = (child.stderr or child.stdout).strip()[-500:]
            raise BenchError(f"{shlex.join(words)} ended with status {child.returncode}\n{said}")
        peak_kib = int(usage.read().split()[-1])
    return Finished(child.stdout, wall_seconds, peak_kib / 1024)
