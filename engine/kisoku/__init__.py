"""Dated, cited, runnable rulebooks. docs/python-api.md is the manual.

The engine is imported when one of its names is first used, so that a command loads only what it needs.
"""

from typing import TYPE_CHECKING

from kisoku.errors import KisokuError, NotOnRecord
from kisoku.lazy import imported_on_use

__all__ = ["InvalidRulebooks", "KisokuError", "NotOnRecord", "Rulebooks", "load", "validate"]

_MODULES = {
    "InvalidRulebooks": "rulebook.findings",
    "Rulebooks": "api.rulebooks",
    "load": "api.rulebooks",
    "validate": "api.validation",
}

if TYPE_CHECKING:
    from kisoku.api.rulebooks import Rulebooks, load
    from kisoku.api.validation import validate
    from kisoku.rulebook.findings import InvalidRulebooks
else:
    __getattr__ = imported_on_use(__name__, _MODULES)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
