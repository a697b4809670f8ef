"""Finds what changed, or would change, in the rules and in the market. Start reading at `comparison.py`.

The other questions use only the names below. Each is imported when it is first asked for, so that a command
that needs one module of this package does not load the rest.
"""

from typing import TYPE_CHECKING

from kisoku.lazy import imported_on_use

__all__ = [
    "MOVED",
    "NOT_ON_RECORD",
    "NO_ANSWER",
    "Case",
    "Comparison",
    "Difference",
    "Goal",
    "ListingComparison",
    "Reach",
    "Search",
    "Side",
    "Versions",
    "case_where",
    "changed_days",
    "compare_answers",
    "differences",
    "horizon_from",
    "sample_cases",
    "shorter_horizons",
    "term_changes",
]

_MODULES = {
    **dict.fromkeys(("case_where", "sample_cases"), "answers.numbers"),
    "compare_answers": "answers.ranges",
    **dict.fromkeys(("Goal", "Search"), "answers.search"),
    **dict.fromkeys(("NO_ANSWER", "NOT_ON_RECORD", "Case", "Versions"), "answers.versions"),
    "Comparison": "comparison",
    **dict.fromkeys(("Difference", "differences"), "diff"),
    **dict.fromkeys(
        ("ListingComparison", "Side", "horizon_from", "shorter_horizons", "term_changes"), "listings"
    ),
    "MOVED": "model",
    **dict.fromkeys(("Reach", "changed_days"), "reach"),
}

if TYPE_CHECKING:
    from kisoku.compare.answers.numbers import case_where, sample_cases
    from kisoku.compare.answers.ranges import compare_answers
    from kisoku.compare.answers.search import Goal, Search
    from kisoku.compare.answers.versions import NO_ANSWER, NOT_ON_RECORD, Case, Versions
    from kisoku.compare.comparison import Comparison
    from kisoku.compare.diff import Difference, differences
    from kisoku.compare.listings import ListingComparison, Side, horizon_from, shorter_horizons, term_changes
    from kisoku.compare.model import MOVED
    from kisoku.compare.reach import Reach, changed_days
else:
    __getattr__ = imported_on_use(__name__, _MODULES)
