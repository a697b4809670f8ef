"""Puts a guess into words, with each rule's plain name before its path."""

from collections.abc import Iterator, Sequence

from kisoku.messages import Message, say
from kisoku.reconcile.detective.guess import Edit, Guess, Supposed
from kisoku.rulebook.names import names_of
from kisoku.rulebook.rules import Listing, Table, body_lines, body_text

_MOST_NAMED = 5


def changes_in_words(rules: Supposed, guess: Guess) -> Iterator[Message]:
    for local, body, _ in guess.edits:
        old, path = rules.rule(local, guess.day), f"{rules.owner}.{local}"
        if body is None:
            yield say("suspicions.repealed", rule=path)
            continue
        rule = say("names.with-path", name=_name(rules, local), written=path)
        if old and isinstance(body, Listing):
            for code, one, other in (("gains", body, old), ("loses", old, body)):
                if entries := [entry for entry in one.entries if entry not in other.entries]:
                    yield say(f"suspicions.list-{code}", rule=rule, entries=entries)
        elif old and isinstance(body, Table) and isinstance(old.body, Table):
            yield say("suspicions.bands", rule=rule, bands=_new_lines(old.body, body))
        elif old:
            yield say("suspicions.changed", rule=rule, was=old.text, now=body_text(body))
    for path, group in rules.additions(guess).items():
        values = [say("suspicions.value", rule=key, value=body_text(body)) for key, body in group.items()]
        if "" in group:
            yield say("suspicions.added", rule=path, now=body_text(group[""]))
        else:
            yield say("suspicions.added-group", rule=path, values=values)
    if guess.for_new_contracts:
        yield say("suspicions.for-new-contracts", day=guess.day)


def other_value(rules: Supposed, guess: Guess, other: Guess) -> Message:
    """What another guess has in place of this one's values. Rules that only follow are left out."""
    same = {edit[:2] for edit in guess.edits}
    own = [edit for edit in other.edits if edit.size and edit[:2] not in same]
    if not own:
        return say(
            "suspicions.other-limit" if other.day == guess.day else "suspicions.other-day", day=other.day
        )
    return say("suspicions.together", changes=[_value(rules, other, edit) for edit in own])


def several(others: Sequence[str]) -> Message | str:
    code = "suspicions.many-fit" if len(others) > _MOST_NAMED else "suspicions.several-fit"
    return say(code, others=others[:_MOST_NAMED]) if others else ""


def _value(rules: Supposed, guess: Guess, edit: Edit) -> Message:
    old, value = rules.rule(edit.local, guess.day), body_text(edit.body) if edit.body else ""
    if old and isinstance(old.body, Table) and isinstance(edit.body, Table):
        value = ", ".join(_new_lines(old.body, edit.body))
    return say("suspicions.other-value", name=_name(rules, edit.local), value=value)


def _name(rules: Supposed, local: str) -> str:
    return names_of(rules.record).of(f"{rules.owner}.{local}").name


def _new_lines(old: Table, new: Table) -> list[str]:
    return [line for line in body_lines(new) if line not in body_lines(old)]
