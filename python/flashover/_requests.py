"""The options of an engine and its calls that take more than a check of their type."""

import os
from collections.abc import Mapping
from typing import Any

from . import _core
from ._given import Given, is_number, is_path, path_bytes, printable, whole, wrong_type
from ._nodes import Index

_TUNING_CHOICES = _core.tuning_options()


def tuning_of(given: Given, nodes: Index) -> dict[str, Any]:
    """Numbers go as text, and so through the checks that the command line's do."""
    tuning: dict[str, Any] = {}
    for name, choices in _TUNING_CHOICES.items():
        option = name.replace("-", "_")
        if (value := given.get(option)) is None:
            continue
        if option == "initial" and not isinstance(value, str):
            tuning[name] = nodes.listed_ids(option, value)
        elif option == "initial" and value not in choices and os.path.exists(value):
            tuning[name] = nodes.read(option, value)
        elif isinstance(value, str):
            tuning[name] = value
        elif is_number(value) and not isinstance(value, bool):
            tuning[name] = str(int(value) if hasattr(value, "__index__") else float(value))
        else:
            raise wrong_type(option, "a string" if choices else "a number", value)
    return tuning


def devices_of(given: Given) -> tuple[list[int], bool]:
    """The numbers of the GPUs, and whether all of them are wanted."""
    device = given.values.get("device", [])
    if isinstance(device, str) and device == "all":
        return [], True
    listed = device if isinstance(device, list | tuple | range) else [device]
    return [whole("device", number, 0, 2**31 - 1) for number in listed], False


def algorithms_of(given: Given) -> list[str]:
    names = given.values.get("algorithms", [])
    if isinstance(names, str):
        return [name.strip() for name in names.split(",")]
    listed = list(names) if hasattr(names, "__iter__") else [names]
    if not all(isinstance(name, str) for name in listed):
        raise wrong_type("algorithms", "a list of names", names)
    return listed


def seed_sets_of(given: Given, sites: Index) -> list[list[int]]:
    if sum(name in given for name in ("seeds", "seeds_file", "seed_sets")) != 1:
        raise TypeError("spread() takes one of seeds, seeds_file and seed_sets")
    if "seeds" in given:
        return [sites.seed_ids("seeds", given.get("seeds"))]
    if "seeds_file" in given:
        return [sites.read("seeds_file", given.get("seeds_file"))]
    if is_path(sets := given.get("seed_sets")):
        return sites.names.read_sets(path_bytes("seed_sets", sets))
    if not hasattr(sets, "__iter__") or isinstance(sets, Mapping) or hasattr(sets, "columns"):
        raise wrong_type("seed_sets", "a path, or a list of lists of nodes", sets)
    rows = sets.tolist() if hasattr(sets, "tolist") else sets
    return [sites.seed_ids("each of seed_sets", seeds) for seeds in rows]


def named_lists_of(given: Given, sites: Index) -> list[tuple[str, list[int]]]:
    """The caller's own contenders."""
    seeds = given.values.get("seeds", {})
    if isinstance(seeds, list | tuple) and seeds and all(type(one) is list for one in seeds):
        seeds = {f"seeds {number}": one for number, one in enumerate(seeds, 1)}
    elif not isinstance(seeds, Mapping):
        seeds = {"seeds": seeds}
    lists = [(printable(name), sites.seed_ids("seeds", one)) for name, one in seeds.items()]
    files = given.values.get("seeds_file", [])
    for path in [files] if is_path(files) or not hasattr(files, "__iter__") else files:
        lists.append((printable(path), sites.read("seeds_file", path)))
    return lists
