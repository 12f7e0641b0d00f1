"""Spares `calc` the import of pydantic's plugin loader, which takes a twentieth of its time.

With its plugins switched off, pydantic still imports `importlib.metadata`, and so `email` and `zipfile`.
"""

import sys
from importlib import import_module
from types import ModuleType

_LOADER = "pydantic.plugin._loader"


class _Loader(ModuleType):
    def get_plugins(self) -> tuple[()]:
        return ()

    def __getattr__(self, name: str) -> object:
        """The module is private, so another release may want more of it; that gets the real one."""
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(_LOADER) is self:
            del sys.modules[_LOADER]
        return getattr(import_module(_LOADER), name)


def skip_plugin_loader() -> None:
    """Only for a process of our own: a program that imports specgen keeps its plugins."""
    sys.modules.setdefault(_LOADER, _Loader(_LOADER))
