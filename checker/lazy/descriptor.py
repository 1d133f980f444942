"""What stands behind `cached_property`."""

from collections.abc import Callable
from typing import Any, final


@final
class Once:
    """`pool` names a dictionary of the instance. Those that have the same one compute the value once between them."""

    def __init__(self, compute: Callable[[Any], Any], pool: str | None = None) -> None:
        self.compute, self.name, self.pool = compute, compute.__name__, pool
        self.has_last_word: dict[object, bool] = {}

    def __get__(self, instance: Any, owner: Any) -> Any:
        if instance is None:
            return self
        if self.pool is None:
            value = self.compute(instance)
        else:
            shared: dict[Once, Any] = getattr(instance, self.pool)
            if self not in shared:
                shared[self] = self.compute(instance)
            value = shared[self]
        if owner not in self.has_last_word:  # Reached through super(), it is not yet the answer.
            self.has_last_word[owner] = getattr(owner, self.name) is self
        if self.has_last_word[owner]:
            known: dict[str, Any] = instance.__dict__
            known[self.name] = value
        return value
