"""The first page of a committee's report, which someone signs. It is the same in HTML and in Word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil

from kisoku.compare.amendment import Amendment
from kisoku.compare.model import Impact
from kisoku.language.values import with_weekday
from kisoku.messages import say
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.names import Names
from kisoku.rulebook.rules import split_path
from kisoku.writers.impact.plain_changes import plain_changes, when
from kisoku.writers.impact.sections import coverage_words, sections
from kisoku.writers.text import cells

# What fits on an A4 page above the room for approval. A wide character counts as two.
_LINES, _LINE, _TITLE_LINE = 36, 80, 48
_LONGEST_TITLE = 3 * _TITLE_LINE
_POINT_LINES = 8, 5, 3, 2  # the most for one point: the fuller the page, the fewer


@dataclass(frozen=True)
class Entry:
    """One row of the page, which has room for the first `room` of its `points`.

    `is_repeated` says that the following pages give all of them in any case.
    """

    label: str
    points: Sequence[str]
    is_list: bool = False
    is_repeated: bool = False
    room: int = 1
    point_lines: int = _POINT_LINES[0]

    @property
    def shown(self) -> list[str]:
        return [_cut(point, self.point_lines * _LINE) for point in self.points[: self.room]]

    @property
    def rest(self) -> str:
        """Says that the rest is on the following pages, if there was no room for it."""
        if left := len(self.points[self.room :]):
            return say("front-page.more", count=left)
        return say("front-page.continued") if self.shown != list(self.points) else ""

    @property
    def lines(self) -> int:
        return max(1, sum(ceil(cells(point) / _LINE) for point in self.shown) + bool(self.rest))


@dataclass(frozen=True)
class FrontPage:
    title: str
    entries: Sequence[Entry]
    coverage: str
    decisions = "Approved", "Approved with conditions", "Not approved"
    signers = "Reviewed by", "Approved by"
    signature = "Name", "Signature", "Date"


def front_page(impact: Impact, amendment: Amendment) -> FrontPage:
    title, coverage = _cut(amendment.title, _LONGEST_TITLE), coverage_words(impact)
    findings = impact.findings or ()
    accepted = [_warning(each, impact.names) for each in findings if each.accepted]
    undecided = [_warning(each, impact.names) for each in findings if not each.accepted]
    changes = list(plain_changes(impact, amendment)) or [say("amendment.nothing")]
    notes = dict.fromkeys([*amendment.notes, *impact.notices])
    entries = [
        Entry(say("front-page.what"), changes, is_list=True),
        Entry(say("front-page.why"), [amendment.why or say("front-page.not-stated")]),
        Entry(say("front-page.when"), [say("impact.paragraph", sentences=list(_dates(amendment)))]),
        Entry(say("front-page.who"), [amendment.drafted_by or say("front-page.not-stated")]),
        Entry(
            say("front-page.effect"),
            [*_effects(impact), *filter(None, [coverage])],
            is_list=True,
            is_repeated=True,
        ),
        Entry(say("front-page.accepted"), accepted or [say("front-page.none")], bool(accepted)),
        *([Entry(say("front-page.undecided"), undecided, is_list=True)] if undecided else []),
        Entry(
            say("front-page.checks"),
            [say("impact.paragraph", sentences=list(_checks(impact))), *notes],
            is_list=True,
            is_repeated=True,
        ),
    ]
    return FrontPage(title, _fitted(entries, _LINES - 2 * ceil(cells(title) / _TITLE_LINE)), coverage)


def _fitted(entries: list[Entry], lines: int) -> list[Entry]:
    """Cuts long points short where that leaves room for others. The last entry takes only what is left."""
    for point_lines in _POINT_LINES:
        *main, last = (replace(each, point_lines=point_lines) for each in entries)
        main = _grown(main, lines - last.lines)
        is_whole = all(each.room >= len(each.points) for each in main)
        if sum(each.lines for each in (*main, last)) <= lines and (is_whole or point_lines <= 3):
            break
    return _grown([*main, last], lines)


def _grown(entries: list[Entry], lines: int) -> list[Entry]:
    """Gives the entries one more point each in turn, while the page has room."""
    is_growing = True
    while is_growing:
        is_growing = False
        for at, entry in enumerate(entries):
            # All the rest may take no more room than saying that they are left out.
            for room in (entry.room + 1, len(entry.points)) if entry.room < len(entry.points) else ():
                longer = replace(entry, room=room)
                if sum(each.lines for each in entries) - entry.lines + longer.lines <= lines:
                    entries[at], is_growing = longer, True
                    break
    return entries


def _cut(text: str, most: int) -> str:
    if cells(text) <= most:
        return text
    kept = text[:most]
    while cells(kept) > most - 2:
        kept = kept[:-1]
    # A number that is cut short would read as another number.
    return (kept.rpartition(" ")[0] if " " in kept[-30:] else kept.rstrip("0123456789,.")) + " …"


def _dates(amendment: Amendment) -> Iterator[str]:
    if amendment.terms:
        common = amendment.common_terms
        yield f"{with_weekday(common.day)}."
        if later := sorted({each.day for each in amendment.terms} - {common.day}):
            yield say("front-page.phases", days=list(map(with_weekday, later)))
        if common.until:
            yield say("front-page.until", until=common.until)
        elif ends := sorted({each.until for each in amendment.terms if each.until}):
            yield say("front-page.some-until", days=ends)
        if common.new_contracts:
            yield from list(when(common))[1:]
        elif any(each.new_contracts for each in amendment.terms):
            yield say("front-page.some-new-contracts")
    if amendment.published:
        yield say("front-page.published", day=amendment.published)


def _effects(impact: Impact) -> Iterator[str]:
    found = sections(impact)
    is_dated = len({each.effects[0].day for each in found}) > 1
    for each in found:
        names = each.names if len(each.effects) < 4 else each.heading
        names = say("front-page.from", names=names, day=each.effects[0].day) if is_dated else names
        yield say("front-page.effect-on", names=names, summary=each.summary)


def _warning(finding: Finding, names: Names) -> str:
    warning = finding.full_message.naming(lambda path: _plain_name(path, names)).problem
    if finding.subject and not finding.full_message.parameters.get("path"):
        warning = say("front-page.warning-about", subject=finding.subject, warning=warning)
    if finding.accepted:
        return say("front-page.accepted-because", warning=warning, why=finding.accepted)
    return warning


def _plain_name(path: str, names: Names) -> str:
    if not names.version(path):
        return path
    return say("front-page.rule", name=names.of(path).name, owner=names.owner(split_path(path)[0]))


def _checks(impact: Impact) -> Iterator[str]:
    facts = [(label.code, fact) for label, fact in impact.about]
    files = [fact for code, fact in facts if code == "compare.proposal"]
    code = "front-page.checked-warnings" if impact.findings else "front-page.checked"
    yield say(code, files=files, count=len(impact.findings or ()))
    if assumed := [fact for code, fact in facts if code == "compare.assuming"]:
        yield say("front-page.assuming", titles=assumed)
