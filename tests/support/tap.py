"""What the Python tests share. They are written for unittest, and main() reports them in TAP."""

import importlib
import os
import random
import shutil
import sys
import tempfile
import unittest
import warnings
from pathlib import Path

ROOT = Path(os.environ["srcdir"])
IS_QUICK = bool(os.environ.get("DROVER_TEST_QUICK"))

slow = unittest.skipIf(IS_QUICK, "needs --all")


def seeded():
    return random.Random(int(os.environ.get("DROVER_TEST_SEED", "1")))


def cases(usual):
    scale = float(os.environ.get("DROVER_TEST_SCALE", "1"))
    return range(int(usual * scale) // (4 if IS_QUICK else 1))


def needs(module):
    """Import a module that the package does not depend on, or skip the test."""
    try:
        return importlib.import_module(module)
    except ImportError:
        raise unittest.SkipTest(f"needs {module}")


class TapResult(unittest.TestResult):
    def report(self, test, verdict, remark=""):
        print(f"{verdict} {self.testsRun} - {test.id().split('.', 1)[1]}{remark}", flush=True)

    def addSuccess(self, test):
        self.report(test, "ok")

    def addSkip(self, test, reason):
        self.report(test, "ok", f" # SKIP {reason}")

    def addError(self, test, error):
        self.report(test, "not ok")
        for line in self._exc_info_to_string(error, test).splitlines():
            print("#", line)

    addFailure = addError


def main():
    """Run the tests of the main module in a copy of the examples. A stray warning fails a test."""
    drover = importlib.import_module("drover")
    warnings.simplefilter("error", drover.DroverWarning)
    result = TapResult()
    with tempfile.TemporaryDirectory() as scratch:
        for example in (ROOT / "doc/examples").iterdir():
            if example.is_file():
                shutil.copyfile(example, Path(scratch, example.name))
        os.chdir(scratch)
        Path("room.map").write_text("..#\n..G\n")  # Its plans are quick to find.
        unittest.defaultTestLoader.loadTestsFromModule(sys.modules["__main__"]).run(result)
    print(f"1..{result.testsRun}")
