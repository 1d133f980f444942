"""Work shared between processes, with the answers in order and only a few of them in memory."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from itertools import chain, islice
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")


def cores() -> int:
    """Those that this process may use, up to a number that memory is likely to allow."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 8)


def in_order(
    work: Callable[[Item], Answer], items: Iterable[Item], jobs: int, *, each: int | None = None
) -> Generator[Answer, None, None]:
    """Like `map`. With one job there is no other process. Processes are replaced after about `each` items apiece."""
    if jobs == 1:
        yield from map(work, items)
        return
    from concurrent.futures import Future, ProcessPoolExecutor

    remaining = iter(items)
    for first in remaining:
        pool, under_way = ProcessPoolExecutor(jobs, initializer=_follow_parent), deque[Future[Answer]]()
        # Before Python 3.11.5, a pool whose workers died waits for ever to finish sending them an item (gh-94777).
        if calls := getattr(pool, "_call_queue", None):
            calls.cancel_join_thread()
        try:
            for item in islice(chain([first], remaining), each and each * jobs):
                under_way.append(pool.submit(work, item))
                if len(under_way) > 3 * jobs:
                    yield under_way.popleft().result()
            while under_way:
                yield under_way.popleft().result()
        finally:
            pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Ctrl-C ends a worker at once and in silence, and none outlives a parent that was killed."""
    import multiprocessing

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=wait, daemon=True).start()
