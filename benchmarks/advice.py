"""Times the advice for one failing element. docs/advice.md holds the figures."""

import copy
import statistics
import time
from typing import Any

import checker
from benchmarks import random_pieces
from benchmarks.pieces import example
from checker.model.result import Verdict
from checker.review.advice import advise

OVERLOAD = 1.5
_LOADS = ("area_kn_m2", "line_kn_m", "point_kn", "vd_kn", "nd_kn", "permanent_kn")


def overloaded(node: Any, factor: float) -> Any:
    if isinstance(node, dict):
        return {key: value * factor if key in _LOADS else overloaded(value, factor) for key, value in node.items()}
    return [overloaded(item, factor) for item in node] if isinstance(node, list) else node


def released_early() -> dict[str, Any]:
    beam = copy.deepcopy(example("beam", 0))
    beam["pretensioning"] |= {"release_age_days": 1, "release_fcj_mpa": 22}
    return beam


def cases() -> dict[str, dict[str, Any]]:
    return {
        "Otrente's column, at erection": example("otrente", 0),
        "Column in service": overloaded(example("column-in-service", 0), 4),
        "Slab in shear": example("floor", 1),
        "Slab in decompression": example("floor", 2),
        "Pretensioned beam, released early": released_early(),
        "Pretensioned beam, overloaded": overloaded(example("beam", 0), OVERLOAD),
        "Corbel": overloaded(example("corbels", 0), OVERLOAD),
        "Slab that nothing mends": overloaded(example("floor", 0), 8),
    }


def timed(element: dict[str, Any]) -> tuple[float, Verdict, bool]:
    """Seconds of processor time, the verdict, and whether there is a suggestion."""
    submission, start = checker.load(random_pieces.submission([element])), time.process_time()
    advice = advise(submission)
    return time.process_time() - start, advice.verdict, any(each.suggestions for each in advice.elements)


def main() -> None:
    timed(example("otrente", 0))
    for name, element in cases().items():
        runs = [timed(element) for _ in range(3)]
        assert runs[0][1] is Verdict.FAIL, name
        print(f"{name:44}{statistics.median(run[0] for run in runs):7.2f} s", flush=True)
    runs = [timed(overloaded(element, OVERLOAD)) for element in random_pieces.pieces(200)]
    seconds = sorted(run[0] for run in runs if run[1] is Verdict.FAIL)
    print(f"Of 200 seeded pieces, overloaded, {len(seconds)} fail and {sum(run[2] for run in runs)} are mended:")
    print(f"  median {statistics.median(seconds):.2f} s, slowest {seconds[-1]:.2f} s")


if __name__ == "__main__":
    main()
