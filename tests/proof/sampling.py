"""Random pieces for a test to run on, and how two of their results are compared."""

from functools import cache

import pytest
from pytest import approx

from benchmarks import random_pieces
from tests.builders import run
from tests.proof.seeds import seeds

LONG = ["column", "slab", "beam"]
ABSENT = "absent", 0


def cases(kinds, usual):
    return pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for seed in seeds(usual) for kind in kinds])


def edition(seed):
    return ("2026", "2014", "2023")[seed % 3]


def checked(piece, seed):
    result = run(piece, edition(seed))
    assert [(check.rule, check.reason.en) for check in result.checks if check.status == "error"] == []
    return result


@cache
def drawn(kind, seed):
    piece = random_pieces.piece(seed, kind)
    return piece, checked(piece, seed)


def outcomes(result):
    """The status of each check, and how near it is to its limit. Of two positions that tie, either may govern."""
    return {
        (check.rule, check.stage): (
            check.status.value,
            (check.value or 0) - (check.limit or 0) if check.utilization is None else check.utilization,
        )
        for check in result.checks
    }


def differences(first, second, rel=2e-4, least=1e-4):
    """The default leaves room for the solvers' own tolerance."""
    first, second = outcomes(first), outcomes(second)
    pairs = {key: (first.get(key, ABSENT), second.get(key, ABSENT)) for key in first | second}
    return {key: (a, b) for key, (a, b) in pairs.items() if a[0] != b[0] or a[1] != approx(b[1], rel=rel, abs=least)}
