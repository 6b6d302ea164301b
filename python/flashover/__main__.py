"""python -m flashover: the program that the wheel installed, wherever PATH leads."""

import os
import signal
import sys
from importlib import metadata
from pathlib import Path


def _program() -> Path:
    places = [Path(file.locate()) for file in metadata.files("flashover") or []]
    places.append(Path(__file__).parents[1] / "bin" / "flashover")  # After pip install --target.
    for place in places:
        if place.name == "flashover" and place.is_file():
            return place
    sys.exit("flashover: the program is missing; install the package again")


if __name__ == "__main__":
    # Python ignores these, and the program would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    os.execv(_program(), ["flashover", *sys.argv[1:]])
