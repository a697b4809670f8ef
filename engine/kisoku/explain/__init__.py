"""Says what the rules require, step by step, with each citation. The other questions use only these names.

Each name's module is imported when the name is first used, so that a list of contracts loads no strikes.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_MODULES = {
    "RuleCall": "evaluation",
    "unlikely_closes": "closes",
    "dating_notices": "dating",
    "strike_steps": "reasons",
    "session_steps": "sessions",
    **dict.fromkeys(("Step", "contract_steps", "term_step", "traced"), "steps"),
    **dict.fromkeys(("PartlyAnswered", "list_strikes"), "strikes"),
}

if TYPE_CHECKING:
    from kisoku.explain.closes import unlikely_closes
    from kisoku.explain.dating import dating_notices
    from kisoku.explain.evaluation import RuleCall
    from kisoku.explain.reasons import strike_steps
    from kisoku.explain.sessions import session_steps
    from kisoku.explain.steps import Step, contract_steps, term_step, traced
    from kisoku.explain.strikes import PartlyAnswered, list_strikes
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
