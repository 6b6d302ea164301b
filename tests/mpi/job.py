"""Runs the program under Open MPI's launcher, within this host."""

import os
import subprocess

from program import PROGRAM, ProgramTest

ENVIRONMENT = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
}


def rank(*words):
    return [PROGRAM, *map(str, words), "--distributed"]


class JobTest(ProgramTest):
    def start(self, *ranks):
        """Each of `ranks` is the command line of one."""
        words = [word for own in ranks for word in (":", "-n", "1", *own)][1:]
        job = subprocess.Popen(
            [os.environ["MPIEXEC"], *words],
            cwd=self.folder,
            env=os.environ | ENVIRONMENT,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
        )
        self.addCleanup(job.__exit__, None, None, None)
        self.addCleanup(job.terminate)
        return job

    def finish(self, job, status=0):
        output, errors = job.communicate(timeout=120)
        self.assertEqual(job.returncode, status, errors)
        return output, errors

    def launch(self, *ranks, status=0):
        return self.finish(self.start(*ranks), status)

    def fails(self, status, cause, *ranks):
        """The job prints no result, and one message, which names the cause."""
        output, errors = self.launch(*ranks, status=status)
        self.assertEqual(output, "")
        messages = [line for line in errors.splitlines() if line.startswith("flashover:")]
        self.assertEqual(len(messages), 1, errors)
        self.assertIn(cause, messages[0])
