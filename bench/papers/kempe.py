"""Greedy against the heuristics, and the weighted cascade against LT (section 3)."""

from collections.abc import Iterator

from datasets import NETHEPT
from process import Word

from papers.lab import Claim, Lab, Paper

K = 30


def claims(lab: Lab) -> Iterator[Claim]:
    lt = lab.graph(NETHEPT, "--model", "lt")
    greedy = lab.spread_of_choice(lt, K, "greedy")
    for heuristic, published in (("degree", "about 18"), ("distance", "over 40")):
        lead = greedy.above(lab.spread_of_choice(lt, K, heuristic))
        yield Claim(f"LT: `greedy` above `{heuristic}`, %", published, f"{lead:.1f}")

    simple = [*lt, "--simple"]
    lead = lab.spread_of_choice(simple, K, "greedy").above(
        lab.spread_of_choice(simple, K, "degree")
    )
    yield Claim("LT: `greedy` above `degree` with `--simple`, %", "", f"{lead:.1f}")

    loss = lab.spread_of_choice(lab.graph(NETHEPT), K, "greedy").below(greedy)
    yield Claim("Weighted cascade below LT, %", "about 25", f"{loss:.1f}")
    loss = lab.spread_of_choice(_chance_for_each_edge(lab), K, "greedy").below(greedy)
    yield Claim("The same with a trial for each parallel edge, %", "", f"{loss:.1f}")


def _chance_for_each_edge(lab: Lab) -> list[Word]:
    """Each of c parallel edges into v has its own chance 1/d(v), in place of one of c/d(v)."""
    path = lab.scratch / "weighted-cascade.txt"
    with path.open("w") as file:
        for v, neighbours in lab.multigraph(NETHEPT).items():
            degree = neighbours.total()
            file.writelines(f"{u} {v} {1 / degree}\n" for u in neighbours.elements())
    return [path, "--weights", "file"]


PAPER = Paper("Kempe, Kleinberg and Tardos, 2003", (NETHEPT,), claims)
