"""Requests that ask the same thing together share a query, and none gets an answer from before it asked."""

import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

from checker.service.web.sharing import Shared


def in_a_loop(work):
    """Of its own, since the browser's tests keep one running in this thread."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, work()).result()


def test_those_that_ask_the_same_together_share_one_query():
    asked = []
    shared = Shared(lambda key: asked.append(key) or key.upper())

    async def together():
        return await asyncio.gather(*map(shared, "aaba"))

    assert (in_a_loop(together), sorted(asked)) == (list("AABA"), ["a", "b"])


def test_a_query_under_way_does_not_answer_one_who_asks_later():
    started, revoked = threading.Event(), threading.Event()

    def is_valid(_):
        answer = not revoked.is_set()
        started.set()
        revoked.wait(10)
        return answer

    async def before_and_after():
        shared = Shared(is_valid)
        first = asyncio.ensure_future(shared("token"))
        await asyncio.to_thread(started.wait, 10)
        revoked.set()
        return await shared("token"), await first

    assert in_a_loop(before_and_after) == (False, True)
