"""Lets a package offer names without importing their modules, so that a command loads only what it uses."""

from collections.abc import Callable, Mapping
from importlib import import_module


def imported_on_use(package: str, modules: Mapping[str, str]) -> Callable[[str], object]:
    """Returns a `__getattr__` for a package. `modules` gives each name's module inside that package."""

    def find(name: str) -> object:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{modules[name]}"), name)

    return find
