"""Results show themselves, and can be kept and converted."""

import json
import pickle
from xml.etree import ElementTree

import flashover
import pytest

HUB = "<script>&"
ENGINE = flashover.Engine([(HUB, f"n{i}") for i in range(80)], weights=0.5)
RESULTS = {
    "select": (lambda: ENGINE.select(2), ["rank", "node", "gain"], 2),
    "rank": (lambda: ENGINE.rank("degree"), ["rank", "node", "score"], 81),
    "compare": (lambda: ENGINE.compare(1, "ldag", seeds={HUB: [HUB]}), ["name", "seeds"], 2),
    "contender": (lambda: ENGINE.compare(2, "degree")["degree"], ["k", "node", "mean"], 2),
    "allocate": (lambda: ENGINE.allocate({HUB: {HUB: 1}}, 2), ["action", "amount"], 1),
    "spread": (lambda: ENGINE.spread([HUB], per_step=True, trace=True), ["seeds", "mean"], 1),
    "spreads": (lambda: ENGINE.spread(seed_sets=[[HUB], []], per_node=True), ["seeds", "mean"], 2),
    "info": (ENGINE.network.info, ["property", "value"], 23),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result(kind):
    make, columns, rows = RESULTS[kind]
    result = make()
    assert pickle.loads(pickle.dumps(result)) == result
    assert b"flashover._" not in pickle.dumps(result)
    assert json.loads(json.dumps(result.to_dict()))["notes"] == list(result.notes)
    frame = result.to_pandas()
    assert (list(frame.columns[: len(columns)]), len(frame)) == (columns, rows)
    assert repr(result).startswith(type(result).__name__ + "(")
    assert len(repr(result)) < 500
    assert str(result).split()[: len(columns)] == columns
    page = ElementTree.fromstring(f"<div>{result._repr_html_()}</div>")
    assert len(page.findall("table/tbody/tr")) == min(rows, 50)
    assert (HUB in "".join(page.itertext())) == (not kind.startswith("spread"))


def test_engines_and_networks_say_what_they_hold_and_refuse_to_be_pickled():
    for holder in (ENGINE, ENGINE.network):
        assert "81 nodes, 80 arcs, directed" in repr(holder)
        with pytest.raises(TypeError, match="cannot be pickled"):
            pickle.dumps(holder)
