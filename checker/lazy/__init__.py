"""A cached property without the lock that Python 3.11's takes, which costs a few percent of a whole check."""

from typing import TYPE_CHECKING

__all__ = ["cached_property"]

if TYPE_CHECKING:
    from functools import cached_property
else:
    from checker.lazy.descriptor import Once as cached_property
