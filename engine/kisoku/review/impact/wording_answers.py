"""Changes to what rules answer, in sentences and small tables."""

import re
from collections.abc import Iterator, Sequence

from kisoku.language.values import counted, listed
from kisoku.review.impact.block import Block
from kisoku.review.impact.model import Effect, RuleEffect

_LISTING_RULE = re.compile(r"^(calendars|cycles)\.|\.(contracts|strikes)\.")


def _values(rules: Sequence[RuleEffect]) -> list[tuple[str, str, str]]:
    """The rules that take no inputs."""
    return [(rule.rule, each.was, each.now) for rule in rules for each in rule.changes if not each.inputs]


def _in_a_sentence(values: Sequence[tuple[str, str, str]]) -> bool:
    return len(values) < 3 and all(len(was + now) < 50 for _, was, now in values)


def rule_summary(effect: Effect) -> Iterator[str]:
    rules = [rule for rule in effect.rules if not rule.by_calendar]
    values = _values(rules)
    if _in_a_sentence(values):
        yield from (f"Its {rule} goes from {was} to {now}." for rule, was, now in values)
    else:
        yield f"{counted(len(values), 'value')} {'change' if values[1:] else 'changes'}."
    if changed := [rule for rule in rules if rule.changes and rule.changes[0].inputs]:
        yield from _answer_summary(changed)
    elif not values and not effect.listings and any(rule.changes for rule in effect.rules):
        yield "Rules that count business days follow the calendar."
    # The contracts and ladders speak for their own rules.
    others = [each for each in effect.through if not _LISTING_RULE.search(each.rule)]
    if effect.status != "amended":
        return
    for verb, side in (("added", "was"), ("repealed", "now")):
        if count := sum(getattr(each, side) is None for each in others):
            yield f"{counted(count, 'rule')} {'are' if count > 1 else 'is'} {verb}."


def _answer_summary(rules: Sequence[RuleEffect]) -> Iterator[str]:
    """The first rule is one that the amendment itself changes. It is spelt out where that is brief."""
    name, changes, tried, _ = rules[0]
    if brief := tried is None and len(changes) < 3 and all(len(each.was + each.now) < 30 for each in changes):
        moves = [f"from {each.was} to {each.now} for {each.inputs}" for each in changes]
        moves = [move.removesuffix(" for any") for move in moves]
        yield f"Its {name} goes {'; and '.join(moves)}."
    if names := [rule.rule for rule in (rules[1:] if brief else rules)]:
        which = listed(names) if len(names) < 4 else f"{names[0]} and {counted(len(names) - 1, 'other rule')}"
        yield f"Answers {'also ' if brief else ''}change for {which}."


def rule_blocks(rules: Sequence[RuleEffect], most: int | None) -> Iterator[Block]:
    # A closed day moves every rule that counts days in the way that anyone expects, so names are enough.
    if dated := [rule.rule for rule in rules if rule.by_calendar and rule.changes]:
        yield Block("note", f"The calendar changes some sampled answers of {listed(dated)}.")
    rules = [rule for rule in rules if not rule.by_calendar]
    alike: dict[object, list[RuleEffect]] = {}
    for rule in rules:
        if rule.changes and rule.changes[0].inputs:
            alike.setdefault(rule[1:], []).append(rule)
    if not _in_a_sentence(values := _values(rules)):
        yield Block("answers", "Values that change:", ("rule", "before", "after"), tuple(values))
    yield from (_answers_block(group, most) for group in alike.values())
    for proved, basis in (
        (True, "Proved the same for every input"),
        (False, "Samples found no difference, though there may be one"),
    ):
        if same := [rule.rule for rule in rules if not rule.changes and (rule.tried is None) == proved]:
            yield Block("note", f"{basis}: {', '.join(same)}.")


def _answers_block(group: Sequence[RuleEffect], most: int | None) -> Block:
    """One answer for a whole range is a row. An answer that varies needs an example, and so a sentence."""
    changes, tried = group[0].changes, group[0].tried
    shown = changes[:most]
    rows = tuple((each.inputs, each.was, each.now) for each in shown if not each.example)
    points = tuple(
        f"{'Across the inputs' if each.inputs == 'any' else f'With {each.inputs}'}: "
        f"{each.seen or 'every case tried differs'}. "
        f"For example, {each.example} gives {_quoted(each.was)} before and {_quoted(each.now)} after."
        for each in shown
        if each.example
    )
    notes = (
        [f"And {len(changes) - len(shown):,} more, which an HTML report lists."] if shown != changes else []
    )
    basis = "Proved: for all other inputs the answer stays the same."
    if tried is not None:
        basis = f"Sampled, not proved: {counted(tried, 'case')} tried. Other inputs may differ too."
    lead = f"Where the answer of {listed([rule.rule for rule in group])} changes:"
    return Block("answers", lead, ("inputs", "before", "after"), rows, (*notes, basis), points)


def _quoted(answer: str) -> str:
    return answer if answer[:1].isdigit() else f"'{answer}'"
