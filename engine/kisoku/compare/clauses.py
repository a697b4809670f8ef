"""Shows the differences between two sets of rules clause by clause, as an amendment would print them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from kisoku.compare.diff import Difference, list_changes
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.clauses.book import sound_clauses
from kisoku.rulebook.clauses.clause import Clause
from kisoku.rulebook.clauses.index import ClauseId, Index
from kisoku.rulebook.clauses.reading import SUMMARY, Reading, reader_of
from kisoku.rulebook.clauses.values import rule_words
from kisoku.rulebook.in_force import InForce
from kisoku.rulebook.record import Record
from kisoku.rulebook.rules import Rule, is_under

if TYPE_CHECKING:
    from kisoku.compare.comparison import Comparison

REWORDED = "reworded"


@dataclass(frozen=True)
class ClauseChange:
    """`change` is changed, added, deleted, or reworded where no rule changes with the words.

    Rules that no clause on record states have a row with their citation as `regulation`, and no `clause`.
    `parents` has the number and title of each clause above, the outermost first. `is_worded` is False where
    the clause's words give none of the change, so that `was` and `now` end with the rules themselves. `until`
    is the last day of a temporary wording.
    """

    regulation: str
    clause: str
    change: str
    was: str | None
    now: str | None
    effective: date
    title: str = ""
    source: str = SUMMARY
    about: str = ""
    parents: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    differences: tuple[Difference, ...] = field(default=(), repr=False, compare=False)
    is_worded: bool = field(default=True, repr=False)
    until: date | None = None
    is_edited: bool = field(default=False, repr=False)  # the clause itself, and not only its rules

    @property
    def rules(self) -> str:
        return "; ".join(each.rule for each in self.differences)


class _Side(NamedTuple):
    record: Record
    day: date


class _Pair(NamedTuple):
    """One clause on both sides. `edited` is the day on which the clause itself was amended, if it was."""

    clause: Clause
    was: Reading | None
    now: Reading | None
    edited: date | None


def clauses_between(record: Record, before: date, after: date, path: str) -> Rows[ClauseChange]:
    """With a path, only the clauses of the rules under it."""
    differences, (first, last) = list_changes(record, before, after, path), sorted((before, after))
    book = sound_clauses(record)
    found = _by_clause(_Side(record, first), _Side(record, last), differences, path)
    held = {each.regulation for each in book.on(first)}
    starts = {each.regulation: book.versions[each.id][0] for each in reversed(book.on(last))}
    late = [
        say("clauses.held-later", regulation=name, day=day)
        for name, (day, clause) in sorted(starts.items())
        if name not in held and clause and clause.heading.as_of
    ]
    # That the rules are the same on both days is not all that was compared.
    own = (
        each for each in differences.notices if not getattr(each, "code", "").startswith("lookup.compared")
    )
    notices = [*book.notices, *found.notices, *late, *own]
    if not found:
        code = "clauses.compared-under" if path else "clauses.compared"
        notices.append(say(code, path=path, first=first, last=last))
    return Rows(found, notices)


def clauses_proposed(comparison: "Comparison") -> Rows[ClauseChange]:
    """Each day has its own rows. A later phase starts from what an earlier one left."""
    before, after = comparison.before.record, comparison.after.record
    phases = {each.day for each in comparison.headings[1:] if not each.ends} - {comparison.days[0]}
    own = {each.day for each in comparison.headings if not each.ends}
    own.update(was for was, _ in comparison.postponed)
    rows, notices = list[ClauseChange](), list[str](sound_clauses(after).notices)
    for day in comparison.days:
        differences = [each for each in comparison.differences if each.effective == day]
        if differences or day in comparison.acting:
            old = _Side(after, day - timedelta(1)) if day in phases else _Side(before, day)
            found = _by_clause(old, _Side(after, day), differences, "")
            rows += [each for each in found if each.differences or (each.effective == day and day in own)]
            notices += found.notices
    return Rows(rows, notices)


def _by_clause(old: _Side, new: _Side, differences: Sequence[Difference], path: str) -> Rows[ClauseChange]:
    index, pairs = sound_clauses(new.record).index, dict(_pairs(old, new))
    amendments = [each for each in differences if each.is_amendment and each.change != "restated"]
    stating = [[each for each, pair in pairs.items() if _shows(pair, row)] for row in amendments]
    homes = [_homes(index, pairs, row, some) for row, some in zip(amendments, stating, strict=True)]
    shown = {each for some in homes for each in some}
    shown |= {each for each, pair in pairs.items() if pair.edited and _is_under(pair, path)}
    placed: dict[ClauseId, list[Difference]] = {each: [] for each in pairs if each in shown}
    unplaced: dict[tuple[date, str], list[Difference]] = {}
    for difference, own, others in zip(amendments, homes, stating, strict=True):
        for each in shown.intersection([*own, *others]):
            placed[each].append(difference)
        if not own:
            unplaced.setdefault((difference.effective, difference.cite), []).append(difference)
    rows = [_row(pairs[each], group, new) for each, group in placed.items()]
    rows += [_without_clause(*key, group) for key, group in sorted(unplaced.items())]
    uncited = [
        index.cite(each) for each in pairs if each not in shown and any(each in some for some in stating)
    ]
    return Rows(rows, _notices(rows, uncited, differences))


def _homes(
    index: Index, pairs: Mapping[ClauseId, _Pair], difference: Difference, stating: Sequence[ClauseId]
) -> Sequence[ClauseId]:
    """A changed rule goes under the clauses that state it, in the regulations that its amendment cites."""
    named = {index.split(source)[0] for source in difference.cite.split(";")}
    cited = [each for each in index.cited(difference.cite) if each in pairs]
    named |= {each.regulation for each in cited}
    if named == {None}:  # such as a notice of postponement, which leaves the rule in its own regulation
        rules = filter(None, (difference.old, difference.new))
        named |= {each.regulation for rule in rules for each in index.cited(rule.cite)}
    edited = [each for each, pair in pairs.items() if _is_behind(pair, difference, each in cited)]
    return [*(each for each in stating if each.regulation in named), *edited] or cited or stating


def _notices(
    rows: Sequence[ClauseChange], uncited: Sequence[str], differences: Sequence[Difference]
) -> Iterator[Message]:
    if uncited:
        yield say("clauses.also-stated", cites=uncited)
    if any(row.change == REWORDED for row in rows):
        yield say("clauses.reworded-means")
    if recorded := [each for each in differences if each.change == "first recorded"]:
        yield say("clauses.first-recorded", count=len(recorded))
    if restated := [each.rule for each in differences if each.change == "restated"]:
        yield say("clauses.restated", rules=restated)


def _pairs(old: _Side, new: _Side) -> Iterator[tuple[ClauseId, _Pair]]:
    books = sound_clauses(old.record), sound_clauses(new.record)
    for each in dict.fromkeys([*books[1].index, *books[0].index]):
        (was_since, was), (since, now) = books[0].version(each, old.day), books[1].version(each, new.day)
        start, rules = old.day, None
        first_day, first = next(filter(itemgetter(1), books[1].versions.get(each, ())), (date.max, None))
        was_never_held = not was and was_since == date.min
        if was_never_held and first and first.heading.as_of and first_day <= new.day:
            # A clause that is first held in between starts from that text, which is no amendment.
            start, was, held = first_day, first, new.record.on(first_day)
            rules = (held.unamended if first.summary else None) or held
        if clause := now or was:
            steps = {(side.heading.key, side.heading.day) for side in (was, now) if side}
            is_edited = not (was and now) or len(steps) > 1
            edited = max(now.since if now else since, was.since if was else was_since) if is_edited else None
            side = _Side(new.record if rules else old.record, start)
            yield each, _Pair(clause, *_readings(was, now, side, new, rules), edited)


def _readings(
    was: Clause | None, now: Clause | None, old: _Side, new: _Side, rules: InForce | None
) -> tuple[Reading | None, Reading | None]:
    """Reads both sides from one source, so that only the amendment shows as a difference."""

    def read(official: bool) -> tuple[Reading | None, Reading | None]:
        before = reader_of(old.record).read(was, old.day, official, rules) if was else None
        return before, reader_of(new.record).read(now, new.day, official) if now else None

    before, after = read(official=True)
    if before and after and was and now and before.source != after.source:
        only_official = was.heading.key != now.heading.key and now.text and now.text.heading is now.heading
        summaries = read(official=False)
        if not (only_official and summaries[0] and summaries[1] and summaries[0].text == summaries[1].text):
            return summaries
    return before, after


def _holds(rules: Sequence[Rule], difference: Difference) -> bool:
    versions = [rule.original for rule in (difference.old, difference.new) if rule]
    return any(rule.original in versions for rule in rules)


def _shows(pair: _Pair, difference: Difference) -> bool:
    """Whether the clause's text differs where it gives a changed rule."""
    if not (pair.was and pair.now) or pair.was.text == pair.now.text:
        return False
    return _holds([*pair.was.behind(pair.now), *pair.now.behind(pair.was)], difference)


def _is_behind(pair: _Pair, difference: Difference, is_cited: bool) -> bool:
    """Whether a changed rule is a reason for an edit of the clause's words."""
    if not pair.edited or is_cited:
        return bool(pair.edited)
    rules = [rule for side in (pair.was, pair.now) if side for rule in side.rules.values()]
    return pair.edited == difference.effective and _holds(rules, difference)


def _is_under(pair: _Pair, path: str) -> bool:
    readings = [side for side in (pair.was, pair.now) if side]
    paths = [
        each for side in readings for each in (*side.rules, *(p for part in side.parts for p in part.paths))
    ]
    return not path or any(is_under(each, path) for each in paths)


def _row(pair: _Pair, differences: Sequence[Difference], new: _Side) -> ClauseChange:
    clause, book = pair.clause, sound_clauses(new.record)
    was, now = (side.text if side else None for side in (pair.was, pair.now))
    change = "added" if was is None else "deleted" if now is None else "changed" if differences else REWORDED
    if not (is_worded := was != now or not differences):
        was, now = (f"{was} {_values(differences, side)}".strip() for side in (0, 1))
    above = {each: book.get(each, new.day) for each in book.index.above(clause.id)}
    parents = [(book.index.number(each), parent.title if parent else "") for each, parent in above.items()]
    effective = max(filter(None, [pair.edited, *(each.effective for each in differences)]))
    source = next(side.source for side in (pair.now, pair.was) if side)
    about = clause.about if pair.edited and pair.now else ""
    row = ClauseChange(
        clause.regulation, clause.number, change, was, now, effective, clause.title, source, about
    )
    until = book.last_day(clause.id, pair.edited) if pair.edited else None
    row = replace(row, parents=tuple(parents), differences=tuple(differences), until=until)
    return replace(row, is_worded=is_worded, is_edited=bool(pair.edited))


def _without_clause(day: date, cite: str, differences: Sequence[Difference]) -> ClauseChange:
    was, now = (_values(differences, side) or None for side in (0, 1))
    change = "added" if was is None else "deleted" if now is None else "changed"
    return ClauseChange(cite, "", change, was, now, day, differences=tuple(differences), is_worded=False)


def _values(differences: Sequence[Difference], side: int) -> str:
    """Writes the rules of the old side, which is 0, or of the new one."""
    return " ".join(
        say("clauses.rule-value", name=each.name, owner=each.owner_name, value=value.rstrip("."))
        for each in differences
        if (rule := (each.old, each.new)[side])
        for value in ["; ".join([each.label.amount(rule_words(rule)), *rule.limits])]
    )
