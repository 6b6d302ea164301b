"""The command line on the emulated GPU prints what it prints on the CPU."""

import os
import random
from typing import Any
from unittest import mock

from program import KARATE, ROOT, ProgramTest


class EmulatedGpuTest(ProgramTest):
    def network(self) -> str:
        rng = random.Random(1)
        arcs = [(int(400 * rng.random() ** 2), int(400 * rng.random())) for _ in range(1500)]
        return str(self.write("network.txt", "".join(f"{u} {v}\n" for u, v in arcs)))

    def answer(self, backend: str, *words: object) -> Any:
        document = self.document(*words, "--backend", backend)
        self.assertEqual(document.pop("backend"), "cpu" if backend == "cpu" else "cuda")
        del document["seconds"]
        return document

    def assert_same_answers(self, *words: object) -> None:
        self.assertEqual(self.answer("cuda", *words), self.answer("cpu", *words))

    def test_select(self) -> None:
        for question in (["--model", "lt"], ["--weights", "constant:0.3"], ["--deadline", "2"]):
            with self.subTest(question):
                self.assert_same_answers("select", self.network(), "-k", 5, "--runs", 99, *question)

    def test_spread(self) -> None:
        seeds = ["--seeds", "0,1,2", "--seeds", "399"]
        self.assert_same_answers("spread", self.network(), *seeds, "--runs", 333)

    def test_two_gpus(self) -> None:
        words = ["select", self.network(), "-k", 5, "--runs", 99]
        expected = self.answer("cpu", *words)
        for devices in ("0,1", "all"):
            with mock.patch.dict(os.environ, SIMT_DEVICES="2"):
                self.assertEqual(self.answer("cuda", *words, "--device", devices), expected)

    def test_auto_takes_the_gpu(self) -> None:
        words = ["select", *KARATE, "-k", "2", "--runs", "0"]
        self.assertEqual(self.answer("auto", *words), self.answer("cpu", *words))

    def test_a_broken_kernel_is_passed_over_by_auto_and_fails_selftest(self) -> None:
        with mock.patch.dict(os.environ, SIMT_FAULT=lost_atomic()):
            done = self.call("spread", *KARATE, "--seeds", "1", "--format", "json")
            self.assertIn("using the CPU, since GPU 0 failed its check", done.stderr)
            self.assertIn('"backend": "cpu"', done.stdout)
            self.assertRegex(self.call("selftest", status=1).stdout, r"cuda 0 .* FAILED: answer")


def lost_atomic() -> str:
    """The place where a dual step adds to the loads."""
    lines = (ROOT / "src/cuda/dual.cu").read_text(encoding="utf-8").splitlines()
    return next(f"dual.cu:{n}" for n, line in enumerate(lines, 1) if "atomicAdd(&loads" in line)
