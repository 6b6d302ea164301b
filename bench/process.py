"""Runs a program within limits, and measures its time and peak memory."""

import os
import resource
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

Word = str | float | Path

OUT_OF_MEMORY = ("bad_alloc", "MemoryError", "out of memory", "not enough memory")


class BenchError(Exception):
    """A missing input, or a tool that failed or gave an unusable answer."""


class ToolError(BenchError):
    """`reason` is short enough for a table."""

    def __init__(self, reason: str, details: str) -> None:
        super().__init__(f"{reason}: {details}")
        self.reason = reason


@dataclass(frozen=True)
class Limits:
    seconds: float
    gib: float  # Of address space.


@dataclass(frozen=True)
class Finished:
    output: str
    wall_seconds: float
    cpu_seconds: float
    peak_mib: float


def run(
    *command: Word,
    success: int = 0,
    limits: Limits | None = None,
    environment: Mapping[str, str] | None = None,
) -> Finished:
    # A child's ru_maxrss starts at its parent's size, so a small parent has to fork it.
    gnu_time = shutil.which("gtime") or shutil.which("time")
    if gnu_time is None:
        raise BenchError("GNU time is needed to measure memory (Debian package: time)")
    words = [str(word) for word in command]
    with tempfile.NamedTemporaryFile("r") as usage:
        timed = [gnu_time, "--format=%U %S %M", f"--output={usage.name}", *words]
        with _start(timed, limits, environment) as child:
            start = time.perf_counter()
            output, errors = _finish(child, limits, shlex.join(words))
            wall_seconds = time.perf_counter() - start
        if child.returncode != success:
            said = (errors or output).strip()[-500:]
            raise ToolError(_reason(child.returncode, said, limits), f"{shlex.join(words)}\n{said}")
        user, system, peak_kib = map(float, usage.read().split()[-3:])
    return Finished(output, wall_seconds, user + system, peak_kib / 1024)


def _start(
    words: list[str], limits: Limits | None, environment: Mapping[str, str] | None
) -> "subprocess.Popen[str]":
    def confine() -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if limits:
            size = int(limits.gib * 2**30)
            resource.setrlimit(resource.RLIMIT_AS, (size, size))

    return subprocess.Popen(
        words,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        env=environment,
        preexec_fn=confine,
        start_new_session=True,
    )


def _finish(child: "subprocess.Popen[str]", limits: Limits | None, line: str) -> tuple[str, str]:
    """However it ends, nothing of the tool is left running to disturb the next one."""
    try:
        return child.communicate(timeout=limits.seconds if limits else None)
    except subprocess.TimeoutExpired as late:
        raise ToolError(f"over {late.timeout:g} s", line) from None
    finally:
        if child.returncode is None:
            os.killpg(child.pid, signal.SIGKILL)


def _reason(status: int, said: str, limits: Limits | None) -> str:
    if limits and any(sign in said for sign in OUT_OF_MEMORY):
        return f"over {limits.gib:g} GiB"
    # GNU time passes a signal on as 128 plus its number.
    if status - 128 in signal.valid_signals():
        return f"crashed ({signal.strsignal(status - 128)})"
    return f"failed with status {status}"
