"""FLASHOVER_SIMD, which caps the instructions of the CPU backend."""

import os
import platform
import unittest
from unittest import mock

from program import KARATE, ProgramTest

SPREAD = ["spread", *KARATE, "--seeds", "1", "--backend", "cpu"]
NAMES = ["none", "sse4", "avx2", "avx512"]


def capped(name):
    return mock.patch.dict(os.environ, FLASHOVER_SIMD=name)


class SimdTest(ProgramTest):
    def in_use(self, cap):
        with capped(cap):
            return self.call("devices").stdout.split("SIMD: ")[1].split()[0]

    @unittest.skipUnless(platform.machine() == "x86_64", "the names are those of x86")
    def test_devices_shows_the_widest_under_the_cap(self):
        widest = self.in_use("")
        for name in NAMES:
            self.assertEqual(self.in_use(name), min(name, widest, key=NAMES.index))

    def test_results_do_not_depend_on_it(self):
        expected = self.document(*SPREAD)["results"]
        for name in NAMES:
            with capped(name):
                self.assertEqual(self.document(*SPREAD)["results"], expected)

    def test_an_unknown_name_is_refused(self):
        with capped("avx3"):
            self.refused(2, "FLASHOVER_SIMD must be avx512, avx2, sse4 or none", *SPREAD)
