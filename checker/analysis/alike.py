"""Cached properties that alike stages work out once between them.

    per_steel     It depends only on the positions checked, and on the steel as it lies there.
    per_holding   It depends only on how the piece is held: on which supports, and on which face.
    per_state     It depends also on the age, the strength and the losses; never on the factors of the loads.

None may refer back to its stage.
"""

from functools import partial
from typing import TYPE_CHECKING, Any, TypeAlias

from checker.lazy import cached_property

__all__ = ["Pool", "per_holding", "per_state", "per_steel"]

Pool: TypeAlias = dict[object, Any]

if TYPE_CHECKING:
    from functools import cached_property as per_holding
    from functools import cached_property as per_state
    from functools import cached_property as per_steel
else:
    per_holding = partial(cached_property, pool="of_holding")
    per_state = partial(cached_property, pool="of_state")
    per_steel = partial(cached_property, pool="of_steel")
