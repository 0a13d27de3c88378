"""Where the pickles of the first release look for `Forest`."""

from concord._grammar import Forest

__all__ = ["Forest"]
