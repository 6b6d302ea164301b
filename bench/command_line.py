"""What the scripts' command lines share."""

import argparse
import os
import signal
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from process import BenchError

ROOT = Path(__file__).resolve().parents[1]


def program(text: str) -> Path:
    # Not resolved: a virtual environment's interpreter is a link that must stay one.
    path = Path(text).absolute()
    if not path.is_file() or not os.access(path, os.X_OK):
        raise argparse.ArgumentTypeError(f"no program at {path}")
    return path


def positive(text: str) -> float:
    if not 0 < float(text) < float("inf"):
        raise argparse.ArgumentTypeError("must be above 0")
    return float(text)


def count(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def add_flashover(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--flashover", type=program, metavar="PATH", help="the program (default build/flashover)"
    )


def flashover_of(args: argparse.Namespace) -> Path:
    path: Path = args.flashover or ROOT / "build" / "flashover"
    if not path.is_file():
        raise BenchError(f"no program at {path}: build it, or give --flashover")
    return path


def tell(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def exit_after(main: Callable[[], int]) -> NoReturn:
    # A tool runs in a session of its own, so we must live long enough to stop it.
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    try:
        sys.exit(main())
    except (BenchError, OSError) as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        tell("interrupted")
        sys.exit(130)
