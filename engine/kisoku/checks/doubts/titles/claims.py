"""Finds the figures in a title or a reason that say something about the changes, and what each one says."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.reading.figures import ORDINAL
from kisoku.checks.doubts.reading.prose import Prose, stems
from kisoku.checks.doubts.reading.quantities import Quantity
from kisoku.checks.doubts.titles.implied import is_among
from kisoku.checks.doubts.titles.vocabulary import spoken, words_of
from kisoku.language.values import WEEKDAYS, Type

# A number before one of these counts the parts of the amendment, and is not a value in it.
_PARTS = (
    r"(\w+ )?(product|change|amendment|phase|stage|step|band|tier|ladder|cycle|session|rule|"
    r"case|date|decimal|place|tenth|third|quarter|fifth|underlying|securit|stock|name|code|"
    r"time|fold|way|side|of\b|-?off|-?day|criteri|test|rate|reason)"
)
# A number before one of these is a value in a rule.
_COUNTED = (
    r"(\w+[ -]){0,3}?(strike|contract|month|side|holder|tick|serial|weekl|expir|"
    r"more|fewer|interval|multiplier|ladder|unit|share)"
)
_AFTER_AN_ORDINAL = "|".join((*map(str.lower, WEEKDAYS), "business day", r"day\b", r"of\b", "$"))
_TO = "to|becomes?|will be"
_BY = "by( about| around| roughly| a further| another)?|add|adds|adding|further|another|extra|additional"
_MORE = (
    r"(\w+ )?(more|fewer|less|extra|additional|further|later|earlier|sooner|longer|shorter|"
    r"wider|higher|lower)\b"
)
_DECIDES = (
    r"\b((raise|widen|extend|increase|reduce|lower|cut|shorten|lengthen|narrow|move|set|"
    r"double|halve|bring|take)s?|(is|are|be) \w+ed|becomes?|will|should)\b"
)
_ASKS = r"(ask\w* for|want|request\w*|propos\w*|approv\w*|agreed( on)?)( an?)?( \w+ of)?"
_MARKET_MOVED_TO = r"(up|ris\w*|rose|fall\w*|fell|grew|close|compared|\w+ed) to"
_SUFFICES = "(is|are|would be|will be) (now )?(enough|sufficient|adequate|right|appropriate|needed)|suffice"


class Claim(NamedTuple):
    """A figure that is `said` in some prose, with the one that comes next in it."""

    prose: Prose
    said: Quantity
    following: Quantity | None

    def follows(self, pattern: str) -> bool:
        return self.prose.follows(self.said.span, pattern)

    def precedes(self, pattern: str) -> bool:
        return self.prose.precedes(self.said.span, pattern)

    @property
    def quote(self) -> str:
        return self.prose.quote(self.said.span)

    @property
    def is_after_to(self) -> bool:
        return self.follows(_TO)

    @property
    def gives_new_value(self) -> bool:
        return self.is_after_to and not self.follows("up to")

    @property
    def gives_old_value(self) -> bool:
        goes_on_to = bool(self.following and self.prose.follows(self.following.span, "to"))
        return (self.follows("from") and goes_on_to) or self.follows("instead of|rather than|in place of")

    @property
    def gives_difference(self) -> bool:
        if self.said.kind is Type.TIME or self.said.role == ORDINAL:
            return False  # 'by 16:30' and 'by the 10th' are deadlines
        has_more = not {"more", "fewer", "extra"}.isdisjoint(stems(self.quote))
        return has_more or self.follows(_BY) or self.precedes(_MORE)


def claims_in(amendment: Amendment) -> Iterator[Claim]:
    for prose in (amendment.title, amendment.why):
        for said, following in pairwise([*prose.quantities, None]):
            if said and _is_a_claim(amendment, claim := Claim(prose, said, following)):
                yield claim


def _is_a_claim(amendment: Amendment, claim: Claim) -> bool:
    said, is_in_title = claim.said, claim.prose is amendment.title
    if said.role == ORDINAL:
        return is_in_title and claim.precedes(_AFTER_AN_ORDINAL)
    if said.kind is Type.NUMBER and _counts_parts(claim):
        return claim.precedes(r"(\w+ )?(each|either|per|a) side")
    if claim.precedes("trial|pilot|measure|temporar|notice|transition|review") or claim.follows(r"t ?\+"):
        return False
    if not is_in_title:
        return _is_a_decision(amendment, claim) and not _gives_a_new_figure(amendment, claim.prose)
    if said.kind is Type.NUMBER:
        # A bare number may be part of a name that is not on record.
        is_introduced = said.span[0] == 0 or claim.follows(f"{_TO}|from|by|of|at")
        return is_introduced or claim.precedes(_COUNTED) or claim.prose.is_price(said.span)
    # 'For six months' is how long the amendment lasts.
    return not (said.is_a_week_or_more and claim.follows("for"))


def _counts_parts(claim: Claim) -> bool:
    """Whether a number counts something other than a value, as in 'two changes' or 'one limit for all'."""
    if claim.precedes(_PARTS):
        return True
    is_amount = claim.precedes(_MORE) or claim.precedes(claim.prose.price_unit)
    return claim.quote.lower() == "one" and not is_amount


def _is_a_decision(amendment: Amendment, claim: Claim) -> bool:
    """A reason may give any figure as background. It makes a claim only in saying what something becomes."""
    prose, (start, end) = claim.prose, claim.said.span
    sentence = max(prose.plain.rfind(". ", 0, start), 0)
    words = spoken(prose.plain[sentence : end + 30])
    is_on_subject = any(words & words_of(change) for change in amendment.amended)
    if is_on_subject and claim.follows(_ASKS):
        return True
    if len(amendment.amended) == 1 and claim.precedes(_SUFFICES):
        return True
    is_target = (
        (claim.is_after_to and not claim.follows(_MARKET_MOVED_TO))
        or claim.follows(r"(is|are|be) \w+ed to")
        or claim.precedes("strikes (on )?(each|either|a|per) side")
    )
    old_figures = [old for change in amendment.amended for old, _ in change.pairing.figures]
    is_from_old = any(
        other is claim.said and prose.follows(one.span, "from") and is_among(one, old_figures)
        for one, other in pairwise(prose.quantities)
    )
    is_decided = is_on_subject and bool(re.search(_DECIDES, prose.plain[sentence:start]))
    return is_target and (is_from_old or is_decided)


def _gives_a_new_figure(amendment: Amendment, prose: Prose) -> bool:
    figures = [new for change in amendment.amended for _, new in change.pairing.figures]
    return any(said.is_exactly(figure) for said in prose.quantities for figure in figures)
