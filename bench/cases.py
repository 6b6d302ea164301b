"""What is measured: the graphs, the models and the terms of the comparison."""

from dataclasses import dataclass

MODELS = ("ic", "lt")
SEED_COUNT = 50
THREADS = 2
# The same epsilon buys very different seeds, so tools are compared at equal spread.
GOOD_SHARE = 0.99


@dataclass(frozen=True)
class Dataset:
    title: str
    file: str
    undirected: bool
    has_size_line: bool
    # By model, for 50 seeds: greedy on up to 30 million reverse sets, simulated 40,000 times.
    best_known: dict[str, float]


DATASETS = {
    "nethept": Dataset(
        title="NetHEPT",
        file="hep.txt",
        undirected=True,
        has_size_line=True,
        best_known={"ic": 966.5, "lt": 1297.5},
    ),
    "epinions": Dataset(
        title="Epinions",
        file="soc-Epinions1.txt",
        undirected=False,
        has_size_line=False,
        best_known={"ic": 12083.9, "lt": 16300.1},
    ),
    "dblp": Dataset(
        title="DBLP",
        file="dblp.csv",
        undirected=True,
        has_size_line=False,
        best_known={"ic": 5187.0, "lt": 6625.2},
    ),
}
