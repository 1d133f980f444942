"""What stands behind `cached_property`."""

from collections.abc import Callable
from typing import Any, final


@final
class Once:
    """`pool` names a dictionary of the instance. Those that have the same one compute the value once between them."""

    def __init__(self, compute: Callable[[Any], Any], pool: str | None = None) -> None:
        self.compute, self.name, self.pool = compute, compute.__name__, pool
        self.owner: object = None
        """The last class in which it was found to have the last word."""

    def __get__(self, instance: Any, owner: Any) -> Any:
        if instance is None:
            return self
        if self.pool is None:
            value = self.compute(instance)
        else:
            shared: dict[object, Any] = getattr(instance, self.pool)
            if (value := shared.get(self, self)) is self:
                value = shared[self] = self.compute(instance)
        if owner is self.owner or getattr(owner, self.name) is self:  # Through super(), it is not yet the answer.
            self.owner = owner
            object.__setattr__(instance, self.name, value)
        return value
