"""A cached property without the lock that Python 3.11's takes, which costs a few percent of a whole check."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:

    class cached_property:
        def __init__(self, compute: Callable[[Any], Any]) -> None:
            self.compute, self.name, self.__doc__ = compute, compute.__name__, compute.__doc__
            self.has_last_word: dict[type, bool] = {}

        def __get__(self, instance: object, owner: type) -> Any:
            if instance is None:
                return self
            value = self.compute(instance)
            if owner not in self.has_last_word:  # Reached through super(), it is not yet the answer.
                self.has_last_word[owner] = getattr(owner, self.name) is self
            if self.has_last_word[owner]:
                instance.__dict__[self.name] = value
            return value
