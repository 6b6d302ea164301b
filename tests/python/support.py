"""The program, as the reference for the package: $FLASHOVER, or else the wheel's own."""

import json
import os
import random
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
KARATE = ROOT / "examples" / "karate.txt"
CAMPAIGN = ROOT / "examples" / "campaign"
PROGRAM = os.path.abspath(
    os.environ.get("FLASHOVER") or Path(sysconfig.get_path("scripts")) / "flashover"
)


def output_of(*words):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def run_python(code):
    return output_of(sys.executable, "-c", code)


def program(command, *operands, **options):
    """The JSON that the program gives for the options of a Python call."""
    words = []
    for name, value in options.items():
        flag = "-k" if name == "k" else "--" + name.replace("_", "-")
        listed = ",".join(map(str, value)) if isinstance(value, list) else value
        words += [flag] if value is True else [flag, listed]
    return json.loads(output_of(PROGRAM, command, *operands, *words, "--format", "json"))


def write_rows(path, rows):
    Path(path).write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")
    return path


def random_arcs(nodes=40, arcs=160):
    """Distinct (u, v, weight), in no order, that touch each of the nodes 0 to nodes - 1."""
    rng = random.Random(7)
    pairs = {(u, (u + 1) % nodes) for u in range(nodes)}
    while len(pairs) < arcs:
        pairs.add(tuple(rng.sample(range(nodes), 2)))
    return [(u, v, rng.randint(1, 12) / 128) for u, v in rng.sample(sorted(pairs), arcs)]


def names(nodes):
    """As the program writes them."""
    return [f"{n.node}@{n.step}" if hasattr(n, "step") else str(n) for n in nodes]


def assert_same_estimate(ours, theirs):
    assert (ours.mean, ours.std_error, ours.runs, list(ours.interval)) == (
        theirs["mean"],
        theirs["std_error"],
        theirs["runs"],
        theirs["interval"],
    )


def assert_same_selection(ours, theirs):
    assert names(ours.seeds) == [seed["node"] for seed in theirs["seeds"]]
    assert ours.gains == [seed["gain"] for seed in theirs["seeds"]]
    assert_same_estimate(ours.spread, theirs["spread"])
    assert ours.to_dict()["certificate"] == theirs.get("certificate")
    assert ours.algorithm == theirs["settings"]["algorithm"]
