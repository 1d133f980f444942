"""Mutation testing: `python -m tests.mutation [PATH ...]` lists the mutants under each PATH that no test notices.

It exits with 1 if one of them has no reason in survivors/. What it learns is kept in build/mutation, so a second run
tries only the survivors, and only on tests that are new or changed.
"""

import argparse
import os
import sys

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from tests.mutation.mutants import FOLDERS
from tests.mutation.trial import Trial

parser = argparse.ArgumentParser(prog="python -m tests.mutation", description=__doc__)
parser.add_argument("paths", nargs="*", default=FOLDERS, metavar="PATH")
parser.add_argument("--tests", nargs="+", default=["tests/rules", "tests/analysis", "tests/engine/test_evaluation.py"])
parser.add_argument("--only", nargs="+", metavar="TESTS", help="try the survivors on these tests alone")
parser.add_argument("--seconds", type=float, default=float("inf"), help="the most processor time for one mutant")
options = parser.parse_args()

trial = Trial(options.paths, options.seconds, partial=bool(options.only))
code = pytest.main(
    [*(options.only or options.tests), "--tb=no", "--capture=no", "--no-summary", "-p", "no:cacheprovider"], [trial]
)
sys.exit(code or trial.report())
