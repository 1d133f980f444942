"""Work shared between processes, with the answers in order and only a few of them in memory."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_ENDINGS = signal.SIGINT, signal.SIGTERM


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
                with _endings_held():
                    under_way.append(pool.submit(work, item))
                if len(under_way) > 3 * jobs:
                    yield under_way.popleft().result()
            while under_way:
                yield under_way.popleft().result()
        finally:
            pool.shutdown(cancel_futures=True)


@contextmanager
def _endings_held() -> Iterator[None]:
    """While a process is forked: Python would print a Ctrl-C that came then, and go on as if there had been none."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _ENDINGS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _follow_parent() -> None:
    """Ctrl-C ends a worker at once and in silence, and none outlives a parent that was killed."""
    import multiprocessing

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    for ending in _ENDINGS:
        signal.signal(ending, signal.SIG_DFL)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _ENDINGS)
    threading.Thread(target=wait, daemon=True).start()
