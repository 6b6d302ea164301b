"""Each command gives the bits of the program."""

import csv
import re
from pathlib import Path

import flashover
import networkx as nx
import numpy as np
import pandas as pd
import pytest

from support import (
    CAMPAIGN,
    KARATE,
    PROGRAM,
    assert_same_estimate,
    assert_same_selection,
    names,
    output_of,
    program,
    write_rows,
)

LISTS = {name: CAMPAIGN / f"{name}.txt" for name in ("active", "blocked", "candidates")}
PRICES = {"node_values": CAMPAIGN / "values.csv", "costs": CAMPAIGN / "costs.csv"}


@pytest.fixture(params=["path", "networkx"])
def karate(request):
    return KARATE if request.param == "path" else nx.read_edgelist(KARATE, nodetype=int)


@pytest.mark.parametrize(
    "options",
    [
        {"k": 3},
        {"k": 3, "model": "lt", "certify": 0.8, "confidence": 0.99, "rng_seed": 2**64 - 1},
        {"k": 2, "deadline": 2, "runs": 300, "threads": 1, "backend": "cpu", **LISTS},
        {"budget": 3, **PRICES},
        {"reach": 25, "weights": "constant:0.2"},
        {"k": 2, "model": "lt", "horizon": 4},
        {"k": 2, "weights": "trivalency", "weight_seed": 5, "algorithm": "pmia", "theta": "1/99"},
        {"k": 3, "model": "lt", "algorithm": "ldag", "dag_size": 5, "dag": "random"},
        {"k": 3, "algorithm": "imrank", "initial": LISTS["candidates"], "depth": 2, "rounds": 3},
        {"k": 3, "algorithm": "imrank", "initial": "pagerank"},
        {"k": 2, "model": "lt", "algorithm": "imt", "hops": 3, "prune": 1e-5},
        {"k": 2, "model": "listen-once", "listen_probability": 0.3},
        {"k": 2, "model": "threshold", "exponent": 0.7, "samples": 50, "runs": 100},
        {"k": 2, "model": "decreasing", "probability": 0.3, "decay": 0.4, "samples": 50},
    ],
    ids=lambda options: "-".join(options),
)
def test_select(karate, options):
    assert_same_selection(
        flashover.select(karate, undirected=True, **options),
        program("select", KARATE, undirected=True, **options),
    )


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"runs": 77, "rng_seed": 3, "model": "lt"},
        {"method": "linear", "damping": 0.5},
        {"model": "threshold", "fixed_threshold": 0.5},
        {"node_values": PRICES["node_values"], "deadline": 0},
    ],
    ids=lambda options: "-".join(options),
)
def test_spread(karate, options):
    ours = flashover.spread(karate, [34, 5, 34], undirected=True, **options)
    theirs = program("spread", KARATE, seeds=[34, 5, 34], undirected=True, **options)["results"][0]
    assert_same_estimate(ours, theirs)
    assert ours.seeds == [34, 5]


def test_details_of_a_spread(karate):
    common = {"undirected": True, "percentiles": True, "per_step": True, "seeds": [1, 30]}
    ours = flashover.spread(karate, per_node=True, trace=True, **common)
    theirs = program("spread", KARATE, per_node="n.csv", trace="t.csv", **common)["results"][0]
    assert_same_estimate(ours, theirs)
    assert {p: ours.percentiles[int(p)] for p in theirs["percentiles"]} == theirs["percentiles"]
    assert ours.to_dict()["per_step"] == theirs["per_step"]
    _, *chances = csv.reader(Path("n.csv").read_text().splitlines())
    assert ours.per_node == {int(node): float(chance) for node, chance in chances}
    _, *events = csv.reader(Path("t.csv").read_text().splitlines())
    assert [["" if c is None else str(c) for c in event] for event in ours.trace] == events


def test_seed_sets(karate):
    sets = [[1, 2], [34, 3], [9, 10]]
    path = write_rows("sets.txt", sets)
    theirs = program("spread", KARATE, undirected=True, seed_sets=path)["results"]
    for given in (sets, path, np.array(sets), map(tuple, sets)):
        ours = flashover.spread(karate, seed_sets=given, undirected=True)
        assert [one.seeds for one in ours] == sets
        for one, other in zip(ours, theirs, strict=True):
            assert_same_estimate(one, other)


def test_seeds_in_every_form(karate):
    engine = flashover.Engine(karate, undirected=True)
    expected = engine.spread([1, 34], runs=50)
    write_rows("seeds.txt", [[1], [34]])
    forms = [(1, 34), iter([1, 34]), np.array([1, 34], "uint8"), pd.Series([1, 34], index=[5, 6])]
    for seeds in [*forms, [np.int64(1), 34.0], {1: 0, 34: 0}, "1,34", Path("seeds.txt")]:
        assert engine.spread(seeds, runs=50) == expected
    assert engine.spread(seeds_file="seeds.txt", runs=50) == expected
    assert engine.spread(34, runs=50) == engine.spread([34], runs=50)
    assert engine.spread([]).mean == 0


def test_seeds_under_a_horizon(karate):
    options = {"undirected": True, "model": "lt", "horizon": 5}
    theirs = program("spread", KARATE, seeds="1@1,34@3", **options)["results"][0]
    for seeds in ([1, (34, 3)], ["1@1", "34@3"], "1,34@3", [1, flashover.Site(34, step=3)]):
        ours = flashover.spread(karate, seeds, **options)
        assert_same_estimate(ours, theirs)
        assert ours.seeds == [(1, 1), (34, 3)]


@pytest.mark.parametrize(
    "options",
    [{"by": "spread", "top": 5, "samples": 999}, {"by": "hops", "model": "lt"}, {"by": "pagerank"}],
)
def test_rank(karate, options):
    ours = flashover.rank(karate, undirected=True, **options)
    theirs = program("rank", KARATE, undirected=True, **options)["ranking"]
    assert list(zip(names(ours.nodes), ours.scores, strict=True)) == [
        (place["node"], place["score"]) for place in theirs
    ]


def test_compare(karate):
    options = {
        "k": 2,
        "algorithms": ["degree", "ldag", "certified"],
        "undirected": True,
        "deadline": 3,
    }
    options["seeds_file"] = write_rows("mine.txt", [[5], [6], [7]])
    ours = flashover.compare(karate, **options)
    theirs = program("compare", KARATE, plot="theirs.svg", **options)
    assert (ours.best, ours.bound.upper) == (theirs["best"], theirs["bound"]["upper"])
    assert ours.svg == Path("theirs.svg").read_text(encoding="utf-8")
    assert ours["ldag"].error.startswith("deadline does not apply")
    for one, other in zip(ours, theirs["results"], strict=True):
        assert (one.name, one.status) == (other["name"], other["status"])
        assert (names(one.seeds), one.share_of_bound) == (other["seeds"], other["share_of_bound"])
        assert [point.mean for point in one.curve] == other["curve"]
        if one.spread:
            assert_same_estimate(one.spread, other)
            assert_same_estimate(one.difference, other["difference"])
    named = flashover.compare(karate, seeds={"a": [5], "b": [1]}, undirected=True, no_bound=True)
    assert (named.best, named.bound, named["a"].seeds) == ("b", None, [5])


def test_allocate(karate):
    path = CAMPAIGN / "actions.csv"
    options = {"budget": 6, "step": 0.5, "undirected": True}
    theirs = program("allocate", KARATE, actions=path, **options)
    frame = pd.read_csv(path)[::-1]
    rates = {name: rows.set_index("node")["rate"] for name, rows in frame.groupby("action")}
    rows = list(frame.itertuples(index=False))
    for actions in (path, frame, frame[["rate", "node", "action"]], rates, rows):
        ours = flashover.allocate(karate, actions, **options)
        assert list(ours.amounts.items()) == [
            (a["action"], a["amount"]) for a in theirs["allocation"]
        ]
        assert_same_estimate(ours.spread, theirs["spread"])


@pytest.mark.parametrize(
    "form",
    [
        lambda frame: frame,
        lambda frame: frame.set_index("member").iloc[:, 0],
        lambda frame: dict(frame.to_numpy().tolist()),
        lambda frame: frame.to_numpy(),
        lambda frame: frame.itertuples(index=False),
    ],
    ids=["frame", "series", "dict", "array", "pairs"],
)
def test_amounts_and_lists_as_objects(karate, form):
    options = {"undirected": True, "budget": 7, "model": "listen-once"}
    files = PRICES | {
        "listen_probability": write_rows("p.csv", [["member", "p"], [3, 0.5], [5, 1]])
    }
    objects = {name: form(pd.read_csv(path)) for name, path in files.items()}
    objects |= {name: map(int, path.read_text().split()) for name, path in LISTS.items()}
    assert_same_selection(
        flashover.select(karate, **options, **objects),
        program("select", KARATE, **options, **files, **LISTS),
    )


def test_values_by_position_need_nodes_that_are_positions():
    assert flashover.spread([(1, 0)], [1], node_values=np.array([5, 2])).mean == 7
    with pytest.raises(ValueError, match="give a dict"):
        flashover.spread([(2, 1)], [1], node_values=[5, 2])


def test_info():
    ours = flashover.info(KARATE, reverse=True).to_dict()
    theirs = program("info", KARATE, reverse=True)["graph"]
    for degrees in (theirs["out_degree"], theirs["in_degree"]):
        degrees["max_node"] = int(degrees["max_node"])
    assert {name: ours[name] for name in theirs} == theirs


@pytest.mark.parametrize("ending", ["txt", "csv", "graphml", "flo"])
def test_generate_and_convert(ending):
    ours, theirs = Path(f"ours.{ending}"), Path(f"theirs.{ending}")
    flashover.generate("rmat", nodes=64, arcs=200, rng_seed=4).save(ours)
    output_of(PROGRAM, *"generate rmat --nodes 64 --arcs 200 --rng-seed 4 -o".split(), theirs)
    assert ours.read_bytes() == theirs.read_bytes()
    flashover.convert(KARATE, ours, undirected=True, weights="random")
    output_of(PROGRAM, "convert", KARATE, theirs, "--undirected", "--weights", "random")
    assert ours.read_bytes() == theirs.read_bytes()


def test_devices():
    cpu, *others = flashover.devices()
    assert (cpu.backend, cpu.problem) == ("cpu", None)
    listed = output_of(PROGRAM, "devices")
    assert all(device.backend in listed and (device.problem or "") in listed for device in others)


def test_plots_and_reports(karate):
    flashover.select(karate, 3, undirected=True, plot="ours.svg", report=Path("select.html"))
    program("select", KARATE, k=3, undirected=True, plot="theirs.svg")
    assert Path("ours.svg").read_bytes() == Path("theirs.svg").read_bytes()
    flashover.spread(karate, seed_sets=[[n] for n in range(1, 20)], runs=99, report="spread.html")
    flashover.compare(karate, 2, "degree,random", undirected=True, report="compare.html")
    for page in ("select.html", "spread.html", "compare.html"):
        assert "<svg" in Path(page).read_text(encoding="utf-8")


@pytest.mark.parametrize("command", ["select", "spread", "rank", "compare", "allocate", "info"])
def test_every_option_of_the_program_is_known(command):
    of_the_shell = {"help", "format", "output", "quiet", "curves", "distributed", "memory_limit"}
    operands = {"by", "algorithms", "seeds", "seed_sets", "actions", "budget"}
    flags = re.findall(r"^ {2,6}(?:-\w, )?--([a-z-]+)", output_of(PROGRAM, command, "--help"), re.M)
    options = {flag.replace("-", "_") for flag in flags} - of_the_shell - operands
    assert len(options) > 10
    rest = {"select": [1], "spread": [1], "rank": ["degree"], "compare": [1, "degree"]}
    rest |= {"allocate": [{"a": {1: 1}}, 1], "info": []}
    getattr(flashover, command)([(1, 2)], *rest[command], **dict.fromkeys(options))
