"""Times work within this process."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence


def timed(runs: Iterable[Callable[[], object]]) -> list[float]:
    """The seconds of each run but the first, which warms up."""
    seconds = []
    for run in runs:
        start = time.perf_counter()
        run()
        seconds.append(time.perf_counter() - start)
    return seconds[1:]


def show(name: str, seconds: Sequence[float], remark: str = "") -> None:
    print(f"{name:60}{1000 * statistics.median(seconds):10.3f}{1000 * min(seconds):10.3f}  {remark}", flush=True)
