"""devices, selftest and the choice of a backend, on a machine with a GPU or without."""

from program import KARATE, ProgramTest

SPREAD = ["spread", *KARATE, "--seeds", "1"]


class DevicesTest(ProgramTest):
    def test_lists_both_backends_with_a_reason_for_what_is_unavailable(self):
        devices = self.document("devices")["devices"]
        self.assertEqual([device["backend"] for device in devices[:2]], ["cpu", "cuda"])
        self.assertTrue(devices[0]["available"])
        for device in devices:
            self.assertEqual(device["available"], device["reason"] is None)
            self.assertIn(device["reason"] or "available", self.call("devices").stdout)

    def test_cuda_runs_or_says_why_not(self):
        gpus = self.document("devices")["devices"][1:]
        if any(gpu["available"] for gpu in gpus):
            self.assertEqual(self.document(*SPREAD, "--backend", "cuda")["backend"], "cuda")
        else:
            self.refused(1, gpus[0]["reason"], *SPREAD, "--backend", "cuda")
            self.refused(1, gpus[0]["reason"], "select", "unread", "-k", 1, "--device", 0)

    def test_a_device_is_a_number_and_not_for_the_cpu(self):
        self.refused(2, "--device", *SPREAD, "--backend", "cpu", "--device", 0)
        self.refused(2, "--device", *SPREAD, "--device", "first")

    def test_selftest_passes_what_is_available_and_skips_the_rest(self):
        devices = self.document("devices")["devices"]
        tested = self.document("selftest", "--threads", 2)["devices"]
        expected = ["passed" if device["available"] else "skipped" for device in devices]
        self.assertEqual([device["result"] for device in tested], expected)
        self.assertIn("reverse sets", tested[0]["per_second"])
