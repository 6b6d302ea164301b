"""The public graphs, which the user brings."""

import gzip
from dataclasses import dataclass
from pathlib import Path

from process import BenchError


@dataclass(frozen=True)
class Dataset:
    title: str
    file: str
    undirected: bool

    def find(self, data: Path) -> Path:
        for path in (data / self.file, data / f"{self.file}.gz"):
            if path.is_file():
                return path
        raise BenchError(f"{self.title} is missing: {data} holds no {self.file} or {self.file}.gz")

    def read(self, data: Path) -> bytes:
        path = self.find(data)
        return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()

    @property
    def direction(self) -> list[str]:
        return ["--undirected"] if self.undirected else []


NETHEPT = Dataset("NetHEPT", "hep.txt", undirected=True)
PHY = Dataset("Phy", "phy.txt", undirected=True)
FACEBOOK = Dataset("Facebook", "facebook_combined.txt", undirected=True)
HEPPH = Dataset("ca-HepPh", "ca-HepPh.txt", undirected=True)
EPINIONS = Dataset("Epinions", "soc-Epinions1.txt", undirected=False)
DBLP = Dataset("DBLP", "dblp.csv", undirected=True)
