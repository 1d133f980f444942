"""One query for all the requests that are waiting to ask the same thing."""

import asyncio
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from starlette.concurrency import run_in_threadpool

Key = TypeVar("Key", bound=Hashable)
Answer = TypeVar("Answer")


class Shared(Generic[Key, Answer]):
    """Nothing is kept: each request gets the answer of a query that began after it asked."""

    def __init__(self, ask: Callable[[Key], Answer]) -> None:
        self._ask = ask
        self._about_to_ask: dict[Key, asyncio.Task[Answer]] = {}

    async def __call__(self, key: Key) -> Answer:
        if key not in self._about_to_ask:
            self._about_to_ask[key] = asyncio.create_task(self._answer(key))
        return await asyncio.shield(self._about_to_ask[key])

    async def _answer(self, key: Key) -> Answer:
        await asyncio.sleep(0)  # Those that arrived together join in.
        del self._about_to_ask[key]
        return await run_in_threadpool(self._ask, key)
