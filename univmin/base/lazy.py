"""A property that is computed once."""

import sys

if sys.version_info >= (3, 12):
    from functools import cached_property as lazy
else:
    from functools import cached_property
    from typing import TYPE_CHECKING

    if TYPE_CHECKING:
        lazy = cached_property
    else:

        class lazy(cached_property):
            """Python 3.11's holds one lock for all instances, so one slow formula would hold up a class."""

            def __get__(self, instance: object, owner: type | None = None) -> object:
                if instance is None:
                    return self
                return instance.__dict__.setdefault(self.attrname, self.func(instance))


__all__ = ["lazy"]
