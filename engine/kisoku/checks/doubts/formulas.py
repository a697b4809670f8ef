"""Doubts a formula in which a word was turned round or a part was lost, when the title is silent about it."""

from collections.abc import Iterator
from decimal import Decimal

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.figures import ANSWER, Figure
from kisoku.checks.doubts.reading.pairs import Turn
from kisoku.checks.doubts.reading.prose import name_pattern, stems
from kisoku.market.exchange import calendars_in
from kisoku.messages import Message, say
from kisoku.rulebook.findings import Finding

_REVERSES = "revers|invert|swap|exchang(e the|ed|ing)|opposite|other way|instead|rather than"
_REMOVES = (
    "remov|drop|abolish|delet|scrap|end\\b|no longer|without|no\\b|merg|combin|simplif|fewer|"
    "single|one\\b|flat|uniform|"
    "same|unif|regardless|whether|always|every|all\\b|any\\b|fixed|replac|repeal|withdraw|"
    "waive|allow|permit|consolidat|stop"
)
_INCLUDES = (
    "inclu|exclu|exact|equal|at least|at most|or (more|less|fewer|above|below|over)|boundar|"
    "edge|itself|reach|strict|exceed|on the (day|last)|at the|same day"
)
_INTENDS = (
    "eas(e|i|y)|relax|loos|strict|tight|allow|permit|requir|qualif|eligib|align|harmoni|count|treat|appl"
)
_HOLIDAYS = "holiday|closed|closure|non-business|weekend|roll"
# The words by which a title or a reason shows that each kind of difference is meant.
_EXPLAINING = {
    "SIGN": "plus|minus|add|subtract|less\\b|deduct",
    "TIMES": "divid|multipl|per\\b",
    "UP_OR_DOWN": "round",
    "NEAREST": "round",
    "TIES": "ties?\\b|round|half|mid|equidist|equally",
    "DIRECTION": "before|after|ahead|preced|follow|prior",
    "ROLL": f"{_HOLIDAYS}|next business|previous business|preceding|following",
    "EXTREME": "greater|lesser|larger|smaller|earlier|later|cap|floor|minimum|maximum|at (least|most)",
    "OPEN_OR_CLOSED": _HOLIDAYS,
    "and-or": "either|both|or\\b|any\\b|all\\b|alone|suffic|enough|as well",
    "not": "not\\b|no\\b|unless|except",
    "operands": _REVERSES,
    "branches": _REVERSES,
    "lost round": "round|exact|fraction",
    "lost roll": f"{_HOLIDAYS}|calendar",
}
_BOUNDS = {
    "greater of": "minimum|floor|at least|(never|not|no) (be |fall |go )?(less|lower|below|under)",
    "lesser of": "maximum|cap(s|ped)?\\b|ceiling|at most|(never|not|no) (be |go )?(more|above|exceed)",
}
# A title that says one of these contradicts a rule that says the other.
_SIDES = {
    "UP_OR_DOWN": {
        "up": r"round\w* (\S+ +){0,8}up",
        "down": r"round\w* (\S+ +){0,8}down|truncat",
        "nearest": "nearest",
    },
    "TIES": {
        "up": r"(ties?|round\w*) (\w+ ){0,4}(up|higher)",
        "down": r"(ties?|round\w*) (\w+ ){0,4}(down|lower)",
    },
    "ROLL": {"earlier": "earlier|previous|preceding|back\\b", "later": "later|next|following"},
    "DIRECTION": {"before": "before|prior|ahead", "after": "after|following"},
    "edge": {
        "from": r"(below|under|from) +\d|or (more|above|over)",
        "above": r"(up to|above|over) +\d|or (less|below)",
    },
}


def formula_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    turns = [turn for turn in change.pairing.turns if turn.kind != "days"]  # those are doubts of unit
    if len(turns) > 1 and not change.pairing.figures and not any(case.differs for case in change.cases):
        return  # it is the same rule in other words
    names = {(turn.old, turn.new) for turn in turns if turn.kind == "NAME"}
    for turn in turns:
        if turn.kind != "NAME" or (turn.new, turn.old) not in names:
            message = _doubt(amendment, change, turn)
        elif amendment.has_words(_REVERSES):
            continue
        else:
            message = say("turned-round.names", names=sorted([turn.old, turn.new]))
        if message:
            yield Finding(message, turn.place)
            # Several edges or comparisons that turn in one rule are one mistake.
            return
    yield from _bound_doubts(amendment, change)
    yield from _branch_doubts(amendment, change)


def _doubt(amendment: Amendment, change: Change, turn: Turn) -> Message | None:
    if said := _sides_in_title(amendment, change, turn):
        if said.intersection(stems(turn.new)):
            return None
        if turn.kind != "edge":
            return say("turned-round.against-title", old=turn.old, new=turn.new)
    if turn.kind == "calendars":
        return _calendar_doubt(amendment, turn)
    code = _unexplained(amendment, change, turn)
    return say(code, old=turn.old, new=turn.new) if code else None


def _is_only_difference(change: Change) -> bool:
    """Whether the rule differs in one word, even if that is in several places."""
    turns = {(each.kind, each.old, each.new) for each in change.pairing.turns}
    return len(turns) == 1 and not change.pairing.new_figures


def _sides_in_title(amendment: Amendment, change: Change, turn: Turn) -> set[str]:
    if turn.kind == "ROLL" and not (_is_only_difference(change) or amendment.title.has(_HOLIDAYS)):
        return set()  # 'later' is then about the day itself
    return {side for side, pattern in _SIDES.get(turn.kind, {}).items() if amendment.title.has(pattern)}


def _unexplained(amendment: Amendment, change: Change, turn: Turn) -> str | None:
    """Returns the code of the message for a difference, unless the title or the reason explains it."""
    kind, pairing, title = turn.kind, change.pairing, amendment.title
    # With nothing else changed, a title that announces some change must mean this one.
    is_announced = _is_only_difference(change) and (
        title.directions or title.quantities or amendment.has_words(_INTENDS)
    )
    if kind == "edge" or (kind == "COMPARATOR" and turn.old[0] == turn.new[0]):
        is_stated = not pairing.figures and any(map(amendment.states, pairing.kept))
        return None if is_stated or is_announced or amendment.has_words(_INCLUDES) else "turned-round.edge"
    if kind == "COMPARATOR":
        return None if amendment.has_words(_REVERSES) else "turned-round.comparison"
    if kind in ("band", "reason") or kind.startswith("lost "):
        if amendment.has_words(_EXPLAINING.get(kind, _REMOVES)):
            return None
        if is_announced and kind not in ("lost round", "lost roll", "lost arithmetic"):
            return None
        if kind == "lost choice" and any(amendment.states(new) for _, new in pairing.figures):
            return None
        return "part-lost.phrase" if kind.startswith("lost ") else f"part-lost.{kind}"
    if kind in _EXPLAINING:
        if (
            amendment.has_words(_EXPLAINING[kind])
            or _is_forced(change, turn)
            or (is_announced and kind == "and-or")
        ):
            return None
        return "turned-round.branches" if kind == "branches" else "turned-round.word"
    # Another name, weekday or month is an ordinary amendment, unless it comes silently with another change.
    if kind in ("NAME", "WEEKDAY", "MONTH_NAME") and not (
        _is_only_difference(change) or pairing.is_rewritten
    ):
        new_words = sorted(set(stems(turn.new)) - set(stems(turn.old)))
        return "turned-round.word" if new_words and not amendment.has_words("|".join(new_words)) else None
    return None


def _is_forced(change: Change, turn: Turn) -> bool:
    """If the last day of a month is closed, it can only move earlier. The first can only move later."""
    if turn.kind != "ROLL" or not (change.old and change.new):
        return False
    ends = ("last day",) if "earlier" in turn.new else ("1st day", "first day")
    return change.new.text.startswith(ends) and not change.old.text.startswith(ends)


def _calendar_doubt(amendment: Amendment, turn: Turn) -> Message | None:
    calendars = calendars_in(amendment.after.rules(amendment.last_day)).places
    # A phrase that names no calendar uses the exchange's own, whose key is empty.
    was, now = (
        {calendars[key].name if key in calendars else key for key in keys.split() or [""]}
        for keys in (turn.old, turn.new)
    )
    if was == now or any(amendment.has_words(name_pattern(name)) for name in now - was or was - now):
        return None
    if now < was and amendment.has_words(f"{_HOLIDAYS}|calendar"):
        return None
    return say("turned-round.calendar", old=sorted(was), new=sorted(now))


def _bound_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """Finds a new 'lesser of' where the words promise a floor, or a new 'greater of' for a cap."""
    if not (change.old and change.new):
        return
    written = [words for words in _BOUNDS if words in change.new.text]
    if len(written) == 1 and written[0] not in change.old.text:
        promised = [words for words, pattern in _BOUNDS.items() if amendment.has_words(pattern)]
        if len(promised) == 1 and promised != written:
            yield Finding(say("turned-round.bound", written=written[0], meant=promised[0]), change.place)


def _branch_doubts(amendment: Amendment, change: Change) -> Iterator[Finding]:
    """Finds a choice between two answers of which the larger has become the smaller."""
    pairing, rules = change.pairing, (change.old, change.new)
    if pairing.is_rewritten or pairing.turns or change.doubts:
        return
    if not all(
        rule and rule.text.startswith("if ") and "*" not in rule.text.partition(" then ")[2] for rule in rules
    ):
        return
    old, new = (
        [each for each in change.figures(rule) if each.role == ANSWER and each.kind is change.kind]
        for rule in rules
    )
    if _first_minus_second(old) * _first_minus_second(new) >= 0 or amendment.has_words(_REVERSES):
        return
    moved = [pair.new for pair in pairing.figures if pair.new.role == ANSWER]
    # One answer that is changed on purpose may pass the other.
    if moved and not (len(moved) == 1 and amendment.states(moved[0])):
        yield Finding(say("turned-round.order", old=old, new=new), moved[0].place)


def _first_minus_second(answers: list[Figure]) -> Decimal:
    """Returns zero unless there are just two answers, and both have a size."""
    sizes = [each.size for each in answers if each.size is not None]
    return sizes[0] - sizes[1] if len(sizes) == len(answers) == 2 else Decimal(0)
