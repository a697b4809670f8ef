"""Says what an amendment changes, in a sentence for each change, with plain names and no paths."""

from collections.abc import Iterator, Sequence

from kisoku.compare.amendment import Amendment, Passage, Terms, is_postponed
from kisoku.compare.diff import Difference
from kisoku.compare.model import Impact
from kisoku.messages import Message, say
from kisoku.rulebook.rules import Reasons, Table, body_lines, split_path

_TOGETHER = 3  # rules, from which those that are added or repealed together share a sentence
_LONGEST_VALUE = 150  # characters, beyond which a value is left to the amendment's text


def plain_changes(impact: Impact, amendment: Amendment) -> Iterator[str]:
    for each in amendment.postponements:
        yield say("front-page.postponed", title=each.title, was=each.was, now=each.now)
    rows = [row for row in impact.differences if not is_postponed(row)]
    whole = {each.product: each.status for each in impact.effects if each.status != "amended"}
    groups: dict[tuple[str, str, str, Terms], list[Difference]] = {}
    for row in rows:
        groups.setdefault((split_path(row.rule)[0], row.change, row.cite, Terms.of(row)), []).append(row)
    alike: dict[tuple[str, str, Terms], list[str]] = {}
    for (owner, change, cite, terms), group in groups.items():
        for what in [say(f"front-page.product-{change}")] if whole.get(owner) == change else _what_of(group):
            alike.setdefault((what, cite, terms), []).append(group[0].owner_name)
    for (words, cite, terms), owners in alike.items():
        yield _dated(say("front-page.change", owners=owners, what=words, cite=cite), [terms], amendment)
    for name, passage in amendment.amended:
        kind = "added" if passage.was is None else "deleted" if passage.now is None else "reworded"
        if passage.is_reworded:
            about = passage.about or ("" if kind == "reworded" else passage.now or passage.was or "")
            about = about if len(about) <= 2 * _LONGEST_VALUE else ""
            words = say(f"front-page.clause-{kind}", regulation=name, number=passage.number, about=about)
            yield _dated(words, passage.terms, amendment)


def _dated(words: str, terms: Sequence[Terms], amendment: Amendment) -> str:
    """Adds the dates of a change, where they are not those of the whole amendment."""
    if not amendment.has_several_terms:
        return words
    return say(
        "impact.paragraph", sentences=[words, *(sentence for each in terms for sentence in when(each))]
    )


def when(terms: Terms) -> Iterator[Message]:
    code = "front-page.from-until" if terms.until else "front-page.from-day"
    yield say(code, day=terms.day, until=terms.until)
    if terms.new_contracts:
        yield say("front-page.new-contracts")


def source_words(amended: Sequence[Passage]) -> str:
    """Says whose words some clauses are in, as a summary must not be mistaken for the regulation."""
    summaries = [each.number for each in amended if not each.is_official]
    if len(summaries) == len(amended):
        return say("amendment.in-summaries")
    return say("amendment.partly-official", numbers=summaries) if summaries else say("amendment.official")


def unseen_edit(passage: Passage) -> str:
    """Describes an edit that leaves no mark, as where official words change and the summary does not."""
    if passage.was != passage.now or not passage.is_reworded:
        return ""
    return say("amendment.edit", about=passage.about) if passage.about else say("amendment.edit-unseen")


def _what_of(group: Sequence[Difference]) -> list[Message]:
    """Rules that are added or repealed together share one sentence, which gives any plain numbers."""
    if len(group) < _TOGETHER or group[0].change not in ("added", "repealed") or ".days." in group[0].rule:
        return list(map(_what, group))
    if group[0].change == "repealed":
        return [
            say("front-page.several-repealed", count=len(group), names=[f"“{row.name}”" for row in group])
        ]
    numbers = [row for row in group if row.label.after(row.now)]
    named = [f"“{row.name}” ({row.label.amount(row.now or '')})" for row in numbers]
    named = named or [f"“{row.name}”" for row in group]
    code = "front-page.several-added" if len(named) == len(group) else "front-page.several-added-such-as"
    return [say(code, count=len(group), names=named)]


def _what(row: Difference) -> Message:
    was, now = (row.label.amount(text or "").replace("_", " ").rstrip(".") for text in (row.was, row.now))
    name, rules = row.label.over(row.was, row.now), [rule for rule in (row.old, row.new) if rule]
    if not row.new:
        return say("front-page.repealed", name=row.name)
    if row.change == "restated":
        return say("front-page.restated", name=row.name)
    if row.rule.startswith("calendars.") and ".days." in row.rule and now in ("closed", "open"):
        return say(f"front-page.day-{now}", day=row.rule.rpartition(".")[2])
    if row.old and was == now:
        return say("front-page.same-value", name=row.name)
    if row.old and all(isinstance(rule.body, Table | Reasons) for rule in rules):
        old, new = (body_lines(rule.body) for rule in rules)
        was, now = ("; ".join(line for line in a if line not in b) for a, b in ((old, new), (new, old)))
        if was and now and len(was + now) <= 2 * _LONGEST_VALUE:
            return say("front-page.rows-change", name=name, was=was, now=now)
    elif max(len(was), len(now)) <= _LONGEST_VALUE:
        is_figure = all(len(text.split()) < 5 and text[:1].isdigit() for text in (was, now) if text)
        code = "front-page.changed" if is_figure else "front-page.replaced"
        return say(code if row.old else "front-page.added", name=name, was=was, now=now)
    return say("front-page.rewritten" if row.old else "front-page.added-long", name=row.name)
