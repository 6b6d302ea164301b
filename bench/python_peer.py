"""Runs PyNetIM or CyNetDiff once, under the interpreter that has them.

Reads a task's name and its arguments, as JSON, from the command line; prints JSON.
"""

import json
import sys
import time
from array import array
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from timeit import timeit
from typing import Any

from arcs import Arcs
from cases import THREADS
from pilot import runs_for_a_measurement

Answer = dict[str, Any]


def pynetim_spread(arcs: Arcs, model: str, seeds: list[int], rng_seed: int) -> Answer:
    pynetim = import_module("pynetim")
    kind = pynetim.IndependentCascadeModel if model == "ic" else pynetim.LinearThresholdModel
    graph = _pynetim_graph(arcs)
    simulator = kind(graph, set(seeds))
    return _measure(
        lambda runs: simulator.run_monte_carlo_diffusion(
            runs, random_seed=rng_seed, use_multithread=True, num_threads=THREADS
        ),
    )


def cynetdiff_spread(arcs: Arcs, model: str, seeds: list[int], rng_seed: int) -> Answer:
    models = import_module("cynetdiff.models")
    starts = array("I", arcs.row_starts()[:-1])
    if model == "ic":
        simulator = models.IndependentCascadeModel(
            starts, arcs.targets, activation_probs=arcs.weights, rng=rng_seed
        )
    else:
        simulator = models.LinearThresholdModel(
            starts, arcs.targets, influence=arcs.weights, rng=rng_seed
        )
    # With no new seeds this is the plain spread, and the loop over runs stays in compiled code.
    return _measure(lambda runs: simulator.compute_marginal_gains(seeds, [], runs)[0])


def pynetim_imm(arcs: Arcs, model: str, k: int, epsilon: float, rng_seed: int) -> Answer:
    pynetim = import_module("pynetim")
    graph = _pynetim_graph(arcs)
    start = time.perf_counter()
    imm = pynetim.IMMAlgorithm(graph, model.upper(), epsilon=epsilon, random_seed=rng_seed)
    seeds = imm.run(k)
    return {"seconds": time.perf_counter() - start, "seeds": sorted(seeds)}


def _pynetim_graph(arcs: Arcs) -> Any:
    edges = list(zip(arcs.sources, arcs.targets, strict=True))
    return import_module("pynetim").IMGraph(edges, arcs.weights.tolist(), renumber=False)


def _measure(simulate: Callable[[int], float]) -> Answer:
    """Times one call, after a pilot that sizes it and warms the caches."""
    runs = runs_for_a_measurement(lambda runs: timeit(lambda: simulate(runs), number=1))
    start = time.perf_counter()
    mean = simulate(runs)
    return {"mean": mean, "runs": runs, "seconds": time.perf_counter() - start}


TASKS: dict[str, Callable[..., Answer]] = {
    "pynetim-spread": pynetim_spread,
    "cynetdiff-spread": cynetdiff_spread,
    "pynetim-imm": pynetim_imm,
}

if __name__ == "__main__":
    task, arcs_file, arguments = sys.argv[1:]
    print(json.dumps(TASKS[task](Arcs.load(Path(arcs_file)), **json.loads(arguments))))
