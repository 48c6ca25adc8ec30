"""Parts of our libraries that `loadcalc check` never uses, and would otherwise wait for."""

import sys
from importlib import import_module
from types import ModuleType


class StandIn(ModuleType):
    """If a later version of its library asks it for more, the real module takes its place."""

    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        if sys.modules.get(self.__name__) is self:
            del sys.modules[self.__name__]
        return getattr(import_module(self.__name__), name)


def leave_out_unused() -> None:
    """These are pydantic's search for plugins, and the help texts of numpy's built-in functions."""
    plugins = StandIn("pydantic.plugin._loader")
    vars(plugins)["get_plugins"] = tuple
    texts = StandIn("numpy._core._add_newdocs"), StandIn("numpy._core._add_newdocs_scalars")
    for module in (plugins, *texts):
        sys.modules.setdefault(module.__name__, module)
