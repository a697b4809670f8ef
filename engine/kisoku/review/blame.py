"""Where to report a fault that several rules share in."""

from collections.abc import Iterable

from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Rule


def between(code: str, rules: Iterable[Rule], message: str, mend: str, witness: str = "") -> Finding:
    """At the rule that changed last, since the others were sound without it."""
    newest, *rest = sorted(dict.fromkeys(rules), key=lambda rule: -rule.revision.day.toordinal())
    others = tuple((f"{rule.path} is here.", rule.place) for rule in rest[:3])
    return Finding(code, newest.place, message, mend, others, witness)
