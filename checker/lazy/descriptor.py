"""What stands behind `cached_property`."""

from collections.abc import Callable
from typing import Any, final


@final
class Once:
    def __init__(self, compute: Callable[[Any], Any]) -> None:
        self.compute, self.name = compute, compute.__name__
        self.has_last_word: dict[object, bool] = {}

    def __get__(self, instance: Any, owner: Any) -> Any:
        if instance is None:
            return self
        value = self.compute(instance)
        if owner not in self.has_last_word:  # Reached through super(), it is not yet the answer.
            self.has_last_word[owner] = getattr(owner, self.name) is self
        if self.has_last_word[owner]:
            known: dict[str, Any] = instance.__dict__
            known[self.name] = value
        return value
