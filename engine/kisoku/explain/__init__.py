"""Says what the rules require, step by step, with each citation. The other questions use only these names.

Each name's module is imported when the name is first used, so that a list of contracts loads no strikes.
"""

from typing import TYPE_CHECKING

from kisoku.lazy import imported_on_use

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
    __getattr__ = imported_on_use(__name__, _MODULES)
