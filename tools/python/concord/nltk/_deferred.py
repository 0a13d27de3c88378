"""Objects of NLTK's that are slow to make, and that most programs never look into."""

from __future__ import annotations

from typing import Any


class Deferred:
    """A base beside NLTK's class. The subclass answers what it can without NLTK's attributes, and
    when one of those is first missed, the object turns into the one that `_make` gives."""

    def _make(self) -> Any:
        raise NotImplementedError

    def _turn(self) -> None:
        made = self._make()
        self.__dict__, self.__class__ = vars(made), type(made)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        self._turn()
        return getattr(self, name)

    def __setattr__(self, name: str, value: object) -> None:
        if name.startswith("__"):
            super().__setattr__(name, value)
        else:
            self._turn()
            setattr(self, name, value)
