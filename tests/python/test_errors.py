"""Mistakes raise ordinary exceptions, which name options as Python spells them."""

import re
from pathlib import Path

import flashover
import networkx as nx
import numpy as np
import pytest

from support import KARATE, write_rows


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"k": None}, ValueError, "k is missing"),
        ({"k": -1}, ValueError, "k must be at least 1"),
        ({"k": 2**40}, ValueError, "k must be at most"),
        ({"k": 99}, ValueError, "cannot pick 99 seeds"),
        ({"k": 2.5}, TypeError, "k must be an integer, not 2.5"),
        ({"k": True}, TypeError, "k must be an integer"),
        ({"budget": 3}, ValueError, "budget"),
        ({"dag_size": 3}, ValueError, "dag_size does not apply to 'certified'"),
        (
            {"algorithm": "certified", "model": "threshold"},
            ValueError,
            'model="threshold" does not apply',
        ),
        ({"algorithm": "pmai"}, ValueError, "pmia"),
        ({"algorithm": "imrank", "initial": "nowhere"}, ValueError, "initial"),
        ({"certify": 2}, ValueError, "certify"),
        ({"certify": [1]}, TypeError, "certify must be a number"),
        ({"time_limit": float("nan")}, ValueError, "time_limit"),
        ({"probability": 0.1}, ValueError, 'probability applies only to model="decreasing"'),
        ({"model": "sir"}, ValueError, "model"),
        ({"weights": 2}, ValueError, 'weights="constant:P" takes a probability'),
        ({"weight_seed": 2}, ValueError, 'weight_seed applies only to weights="trivalency"'),
        ({"weight": "p"}, ValueError, "does not apply to a file"),
        ({"undirected": "no"}, TypeError, "undirected must be True or False"),
        ({"undirected": True, "directed": True}, ValueError, "contradict"),
        ({"threads": 0}, ValueError, "threads must be at least 1"),
        ({"backend": "abacus"}, ValueError, "backend"),
        ({"progress": True}, TypeError, "progress must be a function"),
        ({"seed": 1}, TypeError, "did you mean 'rng_seed'?"),
        ({"top": 1}, TypeError, "select() got an unexpected keyword argument 'top'"),
        ({"costs": {1: 2}}, ValueError, "costs needs budget or reach, in place of k"),
        ({"node_values": {1: -2}}, ValueError, "value of node 1 is -2"),
        ({"node_values": {1: np.nan}}, ValueError, "value of node 1 is nan"),
        ({"node_values": {1: "2"}}, TypeError, "value of node 1 must be a number"),
        ({"node_values": [(1, 2), (1, 3)]}, ValueError, "and also 3"),
        ({"node_values": {99: 1}}, KeyError, "no node '99'"),
        ({"blocked": [1.5]}, KeyError, "no node 1.5"),
        ({"blocked": [[1]]}, TypeError, "blocked must be a list of nodes"),
        ({"candidates": np.ones(34, bool)}, TypeError, "candidates must be a list of nodes"),
        ({"candidates": []}, ValueError, "0 candidates"),
        ({"active": [(1, 9)], "horizon": 3}, ValueError, "step of 1 must be at most 3"),
        ({"active": "absent.txt"}, FileNotFoundError, "absent.txt"),
        ({"active": "a\0b"}, ValueError, "null character"),
        ({"report": "absent/page.html"}, FileNotFoundError, "absent/page.html"),
        ({"plot": "."}, IsADirectoryError, "."),
        ({"plot": "plot.svg", "runs": 0}, ValueError, "runs=0"),
    ],
    ids=lambda value: "-".join(value) if isinstance(value, dict) else "",
)
def test_bad_options(options, error, cause):
    with pytest.raises(error, match=re.escape(cause)) as raised:
        flashover.select(KARATE, **{"k": 2, **options})
    assert not re.search(r"(^| )--?[a-z]", str(raised.value))


def test_unknown_nodes():
    with pytest.raises(flashover.UnknownNodeError, match="^the graph has no node '5'; it has 5$"):
        flashover.spread([(5, 7)], ["5"])
    with pytest.raises(ValueError, match=r"seeds\.txt.*no node '99'"):
        flashover.spread(KARATE, seeds_file=write_rows("seeds.txt", [[1], [99]]))


def test_files():
    with pytest.raises(FileNotFoundError) as raised:
        flashover.info(Path("absent.txt"))
    assert raised.value.filename == "absent.txt"
    with pytest.raises(IsADirectoryError):
        flashover.info(".")
    with pytest.raises(FileNotFoundError):
        flashover.convert(KARATE, "absent/graph.flo")
    path = write_rows("caf\udce9.csv", [(1, 2)])
    with pytest.raises(ValueError, match="own file"):
        flashover.select(path, 1, report=path)
    with pytest.raises(ValueError, match="own file"):
        flashover.convert(path, path)
    assert flashover.Network(path).nodes == (1, 2)


def test_a_graph_beyond_memory():
    with pytest.raises(MemoryError, match="not enough memory"):
        flashover.generate("random", nodes=2**30, arcs=2**46)


def test_options_in_the_wrong_place():
    network = flashover.Network(KARATE)
    with pytest.raises(ValueError, match="undirected does not apply to a Network"):
        flashover.Engine(network, undirected=True)
    with pytest.raises(TypeError, match=r"give it to Engine\(\)"):
        flashover.Engine(network).spread([1], model="lt")
    with pytest.raises(TypeError, match="one of seeds, seeds_file and seed_sets"):
        flashover.spread(network)
    with pytest.raises(ValueError, match="per_node does not apply to 'linear'"):
        flashover.spread(network, [1], method="linear", per_node=True)
    with pytest.raises(ValueError, match="no direction"):
        flashover.Network(nx.path_graph(3), directed=True)
    with pytest.raises(ValueError, match="no edge has the attribute 'p'"):
        flashover.Network(nx.path_graph(3), weight="p")
    with pytest.raises(ValueError, match="apply only to files"):
        flashover.Network([(1, 2)], header=True)
