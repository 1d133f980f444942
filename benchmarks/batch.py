"""Times the command on many pieces that differ in section, length, steel and load."""

import filecmp
from pathlib import Path

from benchmarks.command import measured
from benchmarks.random_pieces import pieces, submission


def _run(folder: Path, count: int, jobs: int) -> tuple[float, Path]:
    design, result = folder / "design.json", folder / f"{count}-{jobs}.json"
    design.write_bytes(submission(pieces(count)))
    seconds, _, peak = measured("check", design, "--json", result, "--jobs", jobs)
    print(f"{f'{count:,} mixed pieces, --jobs {jobs}':60}{seconds:8.1f} s{peak:7.0f} MB", flush=True)
    return seconds, result


def measure(folder: Path, *, long: bool) -> None:
    (alone, first), (shared, second) = _run(folder, 1000, 1), _run(folder, 1000, 2)
    same = "the same" if filecmp.cmp(first, second, shallow=False) else "DIFFERENT"
    print(f"  two processes are {alone / shared:.2f} times faster, and give {same} bytes")
    if long:
        print(f"  that is {_run(folder, 10_000, 2)[0] / shared:.1f} times the time of 1,000")
