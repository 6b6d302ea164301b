"""Puts the machine in the same state before every timed run, whoever ran last.

A virtual machine may hand freed memory back to its host within seconds, and the next touch of it
then costs several times more. Idle cores slow down too. Either would fall on whichever tool
follows a pause, or a long run on one thread.
"""

import mmap
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from cases import THREADS

BYTES_A_THREAD = 128 << 20
LEAST_SECONDS = 0.1


def warm_up() -> None:
    with ThreadPoolExecutor(THREADS) as pool:
        for touching in [pool.submit(_touch_memory) for _ in range(THREADS)]:
            touching.result()


def _touch_memory() -> None:
    end = time.perf_counter() + LEAST_SECONDS
    with (
        mmap.mmap(-1, BYTES_A_THREAD, flags=mmap.MAP_PRIVATE) as memory,
        open("/dev/zero", "rb", buffering=0) as zeros,
    ):
        with suppress(AttributeError, OSError):
            memory.madvise(mmap.MADV_HUGEPAGE)
        # Unlike a loop in Python, a read lets the threads run at once.
        while zeros.readinto(memory) and time.perf_counter() < end:
            pass
