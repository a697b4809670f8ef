"""Doubts a title that names another product, calendar, part or subject than that of the changes."""

import re
from collections.abc import Iterator

from kisoku.checks.doubts.amendment import Amendment
from kisoku.checks.doubts.change import Change
from kisoku.checks.doubts.reading.cites import clauses_in, overlap
from kisoku.checks.doubts.reading.prose import Prose, name_pattern, stems
from kisoku.checks.doubts.reading.quantities import Span
from kisoku.checks.doubts.titles.products import wrong_products
from kisoku.checks.doubts.titles.promises import broken_promises
from kisoku.checks.doubts.titles.vocabulary import at_title, spoken, words_of
from kisoku.language.values import Type
from kisoku.market.exchange import calendars_in
from kisoku.rulebook.findings import Finding
from kisoku.rulebook.rules import Note
from kisoku.rulebook.schema import rule_spec

# The subjects that a title may name, each with words that a rule about it has. One is enough, and '+'
# joins two that are needed together.
_SUBJECTS = {
    "ticks?": "tick",
    "halts?": "halt",
    "circuit breakers?": "dcb breaker halt",
    "multipliers?": "multiplier",
    "ladders?|strikes?": "strike",
    "intervals?|spacing": "interval step",
    "sessions?|trading hours": "session",
    "settlement": "settlement",
    "price limits?": "price+limit",
    "position limits?": "position",
    "last trading day": "last",
}
_UNCHANGED = r"unchanged|unaffected|stay|remain|keep|same|not\b|no change|match|align|line|follow|like\b"
_GROUP_NOUNS = (
    r"(\w+[ -])?(ladder|strike|interval|session|contract|month|cycle|expir|auction|limit|"
    r"setting|criteri|weekl|serie|option)"
)


def subject_doubts(amendment: Amendment) -> Iterator[Finding]:
    """Reports only the first disagreement, because one wrong title would cause several."""
    if not amendment.amended:
        return
    for search in (wrong_products, _other_calendar, _other_part, _other_subject, broken_promises):
        if found := next(search(amendment), None):
            yield found
            return


def _other_calendar(amendment: Amendment) -> Iterator[Finding]:
    """Finds a notice for one calendar under a title that names another."""
    if not all(each.owner.startswith("calendars.") for each in amendment.amended):
        return
    changed = {each.owner.removeprefix("calendars."): each for each in amendment.amended}
    calendars = calendars_in(amendment.after.rules(amendment.last_day)).places
    named = {
        key: match.span()
        for key, calendar in calendars.items()
        if key
        and (match := re.search(rf"(?<![a-z0-9]){name_pattern(calendar.name)}", amendment.title.lowered))
    }
    own, change = next(iter(changed.items()))
    if named.keys() & changed.keys() or own not in calendars:
        return
    texts = " ".join(rule.text for each in amendment.amended for rule in (each.old, each.new) if rule)
    for key, span in named.items():
        if key not in texts:
            yield at_title(amendment, "title-disagrees.calendar", span, change, calendar=calendars[own].name)


def _other_part(amendment: Amendment) -> Iterator[Finding]:
    """Finds 'near' in a title whose changes are all to 'far', or 'night' for 'day', and the like."""
    title = amendment.title
    if title.has(_UNCHANGED):
        return
    in_paths = {word for change in amendment.amended for word in stems(change.local)}
    for change in amendment.amended:
        for ours, theirs, pattern in _other_parts(change):
            if theirs in in_paths or theirs not in title.lowered:
                continue
            match = re.search(rf"\b{pattern}", title.lowered)
            if not match or title.follows(match.span(), "(before|after|between|than|as|with|into)( the)?"):
                continue
            if not title.has(rf"{ours}s?\b") or title.has(f"{ours} and {theirs}|{theirs} and {ours}"):
                start = match.start()
                first_word = start, start + len(title.lowered[start:].split()[0])
                yield at_title(amendment, "title-disagrees.part", first_word, change, rule=change.local)


def _other_parts(change: Change) -> Iterator[tuple[str, str, str]]:
    """Looks at the rules whose path differs from the changed rule's in just one part.

    Yields the first word of our part and of theirs, and a pattern for how a title would name theirs.
    """
    product, parts = change.sides[1], change.local.split(".")
    if not (change.old and product):
        return
    for at, part in enumerate(parts):
        for local in product.rules:
            other = local.split(".")
            if other[:at] != parts[:at] or len(other) != len(parts) or other[at + 1 :] != parts[at + 1 :]:
                continue
            if other[at] == part:
                continue
            ours, theirs = stems(part), stems(other[at])
            if not (ours and theirs):
                continue
            if 0 < at < len(parts) - 1:  # a group, such as a ladder or a session
                yield ours[0], theirs[0], r"\W+(?:and )?".join(theirs) + r"s?(?:ly)?\W" + _GROUP_NOUNS
            elif _are_a_pair(ours, theirs) and not change.is_linked_to(local, product):
                yield ours[0], theirs[0], r"\W".join(theirs[:2])


def _are_a_pair(ours: list[str], theirs: list[str]) -> bool:
    """Whether two names go together as 'opening auction' and 'closing auction' do."""
    return len(ours) > 1 and ours[1:] == theirs[1:] and ours[-1] in ("auction", "limit", "day")


def _other_subject(amendment: Amendment) -> Iterator[Finding]:
    """Finds a subject in the title, such as ticks, that none of the changed rules has to do with."""
    title, changes = amendment.title, amendment.amended
    if any(not change.sides[0] or change.key == "like" for change in changes):
        return
    own = {word for change in changes for word in words_of(change)}
    named = [(span, words) for phrase in title.phrases for span, words in _subjects_of(title, phrase, own)]
    known = {word for change in changes for word in _related_words(change)} if named else set()
    if "strike" not in known:
        known.add("interval")  # apart from strikes, it is an everyday word
    for span, words in named:
        if not any(set(each.split("+")) <= known for each in words.split()):
            rules = list(dict.fromkeys(change.local for change in changes))
            yield at_title(amendment, "title-disagrees.subject", span, changes[0], rules=rules)


def _subjects_of(title: Prose, phrase: Span, own: set[str]) -> Iterator[tuple[Span, str]]:
    """Yields the subjects that a phrase is about, and not those that it mentions in passing.

    `own` are the words of the changed rules' paths.
    """
    text = title.plain[phrase[0] : phrase[1]]
    announces_a_change = len(title.phrases) == 1 or any(title.directions_in(phrase))
    if not announces_a_change or re.search(_UNCHANGED, text):
        return
    for pattern, words in _SUBJECTS.items():
        if not (match := re.compile(rf"\b(?:{pattern})\b").search(title.plain, *phrase)):
            continue
        before = title.plain[phrase[0] : match.start()]
        is_what_changes = (
            any(title.directions_in((phrase[0], match.start())))
            and not re.search(r"\b(for|at|in|of|on|to|by|before|after|from|during)\b", before)
            and title.precedes(match.span(), r"$|(for|of|on|in|to|from|at|and)\b")
        )
        names_the_rules = (spoken(text) - set(stems(match[0]))) & own
        if is_what_changes or not (
            names_the_rules or re.search(r"\b(before|after|during|at|in|on)\b", before)
        ):
            yield match.span(), words


def _related_words(change: Change) -> list[str]:
    """Returns the words of a rule, and of the paths of the rules that use it or share its clause."""
    product, spec = change.products[0].new, rule_spec(change.path)
    clauses = clauses_in(change.old.cite) if change.old else []
    texts = [change.local]
    for local, rule in product.rules.items():
        uses_it = change.local in product.rule_set.reach(local)
        if uses_it and product.rule_set.compiled(local).kind is not Type.TEXT:
            texts.append(local)
        if overlap(clauses, clauses_in(rule.cite)) and not isinstance(rule.body, Note):
            texts.append(local)
    texts += [text for rule in (change.old, change.new) if rule for text in (rule.text, rule.about)]
    if spec and not spec.inputs and not change.group:
        texts.append(spec.description)
    return stems(" ".join(texts))
