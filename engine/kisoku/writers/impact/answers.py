"""Describes changes to what rules answer, and for which inputs, in sentences and small tables."""

from collections.abc import Iterator, Sequence
from functools import reduce

from kisoku.compare.diff import is_restated
from kisoku.compare.model import EVERY, LOSES, OTHER_TEXT, AnswerChange, Effect, InputRange, RuleEffect
from kisoku.messages import Message, say
from kisoku.rulebook.labels import Label
from kisoku.rulebook.rules import Listing
from kisoku.writers.impact.block import Block
from kisoku.writers.impact.rule_names import RuleNames


def _values(rules: Sequence[RuleEffect]) -> list[tuple[str, str, str]]:
    """Returns the changes to rules that take no inputs."""
    return [(rule.rule, each.was, each.now) for rule in rules if not rule.has_inputs for each in rule.changes]


def _fit_in_sentences(values: Sequence[tuple[str, str, str]]) -> bool:
    return len(values) < 3 and all(len(was + now) < 50 for _, was, now in values)


def rule_summary(effect: Effect, names: RuleNames) -> Iterator[Message]:
    rules = [rule for rule in effect.rules if not rule.by_calendar]
    values = _values(rules)
    if _fit_in_sentences(values):
        code = "impact.value-unplanned" if effect.planned else "impact.value-changes"
        for rule, was, now in values:
            label = names.label(rule)
            yield say(code, rule=names.quoted(rule), was=label.amount(was), now=label.amount(now))
    elif len(moves := list(_list_moves(effect, values, names))) == len(values):
        yield from moves
    else:
        yield from (say("impact.values-change", count=len(values)), *moves)
    if changed := [rule for rule in rules if rule.changes and rule.has_inputs]:
        unplanned = say("impact.answers-unplanned", rules=[names.quoted(rule.rule) for rule in changed])
        yield from [unplanned] if effect.planned else _answer_summary(changed, names)
    elif not values and not effect.listings and any(rule.changes for rule in effect.rules):
        yield say("impact.follow-calendar")
    counts = {
        "impact.restated": sum(is_restated(*each) for each in effect.through),
        "impact.rules-added": sum(each.old is None for each in effect.other_causes),
        "impact.rules-repealed": sum(each.new is None for each in effect.other_causes),
    }
    if effect.status == "amended":
        yield from (say(code, count=count) for code, count in counts.items() if count)


def _list_moves(
    effect: Effect, values: Sequence[tuple[str, str, str]], names: RuleNames
) -> Iterator[Message]:
    """Says what a long list gains and loses, which is hard to see in its two versions."""
    for local, _, _ in values:
        for old, new in effect.through:
            if old and new and isinstance(new.body, Listing) and new.path.endswith(f".{local}"):
                gained = [entry for entry in new.entries if entry not in old.entries]
                lost = [entry for entry in old.entries if entry not in new.entries]
                if gained or lost:
                    code = "gains-and-loses" if gained and lost else "gains" if gained else "loses"
                    yield say(f"impact.list-{code}", rule=names.quoted(local), gained=gained, lost=lost)


def _answer_summary(rules: Sequence[RuleEffect], names: RuleNames) -> Iterator[Message]:
    """The first rule is one that the amendment itself changes. Its values are given if they are short."""
    first = rules[0]
    short = all(len(each.was + each.now) < 30 and not each.share for each in first.changes)
    brief = first.tried is None and len(first.changes) < 3 and short
    others = rules[1:] if brief else rules
    if brief:
        moves = [_move(change, names.label(first.rule)) for change in first.changes]
        yield say(
            "impact.two-moves" if moves[1:] else "impact.one-move", rule=names.quoted(first.rule), moves=moves
        )
    if rest := [names.quoted(rule.rule) for rule in others]:
        rest = rest if len(rest) < 4 else [rest[0], say("impact.other-rules", count=len(rest) - 1)]
        yield say("impact.answers-also-change" if brief else "impact.answers-change", rules=rest)
    lost = [(rule.rule, each) for rule in others for each in rule.changes if each.kind == LOSES]
    for local, change in lost[:1]:
        name = names.quoted(local)
        often, condition = "" if change.share in ("", EVERY) else "-sometimes", _condition_words(change)
        yield say(f"impact.loses{often}{'-where' if condition else ''}", rule=name, condition=condition)


def _move(change: AnswerChange, label: Label) -> Message:
    was, now = label.amount(change.was), label.amount(change.now)
    return say("impact.move", was=was, now=now, condition=_condition_words(change))


def rule_blocks(rules: Sequence[RuleEffect], names: RuleNames, most: int | None) -> Iterator[Block]:
    # Anyone would expect a closed day to move the rules that count days, so their names are enough.
    if dated := [names.with_path(rule.rule) for rule in rules if rule.by_calendar and rule.changes]:
        yield Block("note", say("impact.by-calendar", rules=dated))
    rules = [rule for rule in rules if not rule.by_calendar]
    alike: dict[object, list[RuleEffect]] = {}
    for rule in rules:
        if rule.changes and rule.has_inputs:
            alike.setdefault((rule.changes, rule.tried, names.label(rule.rule).unit), []).append(rule)
    if not _fit_in_sentences(values := _values(rules)):
        rows = tuple((names.label(rule).title, was, now, rule) for rule, was, now in values)
        yield Block("answers", say("impact.values"), ("rule", "before", "after", "path"), rows)
    yield from (_answers_block(group, names, most) for group in alike.values())
    same = [rule for rule in rules if not rule.changes]
    if proved := [names.with_path(rule.rule) for rule in same if rule.tried is None]:
        yield Block("note", say("impact.proved-same", rules=proved))
    tried = (rule for rule in same if rule.tried)
    if sampled := [
        say("impact.rule-tried", rule=names.with_path(each.rule), count=each.tried) for each in tried
    ]:
        yield Block("note", say("impact.sampled-same", rules=sampled))


def _answers_block(group: Sequence[RuleEffect], names: RuleNames, most: int | None) -> Block:
    """One answer for a whole range is a row. An answer that varies needs an example, and so a sentence."""
    changes, tried = group[0].changes, group[0].tried
    shown, label = changes[:most], names.label(group[0].rule)
    rows = tuple((_inputs_words(each), each.was, each.now) for each in shown if not each.share)
    points = tuple(_point(each, label) for each in shown if each.share)
    notes = [say("impact.more-answers", count=len(changes) - len(shown))] if shown != changes else []
    basis = say("impact.proved") if tried is None else say("impact.sampled", count=tried)
    lead = say("impact.answers", rules=[names.with_path(rule.rule) for rule in group])
    sides = (
        say("names.column", heading=side, unit=label.unit) if label.unit else side
        for side in ("before", "after")
    )
    return Block("answers", lead, ("inputs", *sides), rows, (*notes, basis), points)


def _point(change: AnswerChange, label: Label) -> Message:
    count = 1 if change.share == EVERY else 2  # for the verb
    what = say(f"impact.what-{change.kind}", share=_share_words(change), count=count)
    was, now = (
        label.amount(text) if text[:1].isdigit() else f"'{text}'" for text in (change.was, change.now)
    )
    condition, example = _condition_words(change) or say("impact.across-inputs"), _example_words(change)
    return say("impact.point", condition=condition, what=what, example=example, was=was, now=now)


def _inputs_words(change: AnswerChange) -> str:
    """Describes the inputs, as in 'without lots; price above 100'."""
    parts = [say("impact.without", name=change.left_out)] if change.left_out else []
    parts += map(_range_words, change.ranges)
    single_case = [_example_words(change)] if change.example and not change.share else []
    return "; ".join([*parts, *single_case]) or say("impact.any-inputs")


def _condition_words(change: AnswerChange) -> str:
    """Describes them for the end of a sentence, or returns nothing where no input is restricted."""
    if change.left_out:
        return _inputs_words(change)
    is_restricted = change.ranges or (change.example and not change.share)
    return say("impact.for-inputs", inputs=_inputs_words(change)) if is_restricted else ""


def detail_words(change: AnswerChange) -> str:
    """Describes them for the `detail` column, with any example."""
    inputs = _inputs_words(change)
    if not change.share:
        return inputs
    return say("impact.detail", inputs=inputs, share=_share_words(change), example=_example_words(change))


def _example_words(change: AnswerChange) -> str:
    return ", ".join(f"{name} = {text}" for name, text in change.example)


def _share_words(change: AnswerChange) -> Message:
    return say(f"impact.share-{change.share}", found=change.sampled[0], tried=change.sampled[1])


def _range_words(where: InputRange) -> Message:
    if not where.ranges:
        values = [say("impact.other-text") if value == OTHER_TEXT else value for value in where.values]
        return say("impact.input-values", name=where.name, values=values)
    each = (part.words(where.kind) for part in where.ranges)
    ranges = reduce(lambda first, second: say("impact.either-range", first=first, second=second), each)
    return say("impact.input-ranges", name=where.name, ranges=ranges)
