"""Decides which of a document's changed numbers can be drafted: those on which all their places agree."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal

from kisoku.readers.word.edits import Edit
from kisoku.record.documents.changes import RuleChange
from kisoku.record.documents.linking.links import Number, link_numbers
from kisoku.record.documents.linking.mismatches import first_mismatch
from kisoku.record.documents.linking.rewriting import as_rule_text, with_amounts
from kisoku.record.documents.linking.rows import compares
from kisoku.record.documents.on_record.amounts import ANSWER, EDGE, Amount, heirs
from kisoku.record.documents.on_record.mentions import LINKED, Mention, Mentions
from kisoku.record.documents.placing.placer import Passage
from kisoku.rulebook.clauses.index import ClauseId
from kisoku.rulebook.rules import is_shared, split_path

Spot = tuple[Passage, int]  # a place in a passage's old text
Edits = Mapping[Passage, Sequence[Edit]]


def numbers_by_spot(clause: ClauseId, passages: Sequence[Passage], mentions: Mentions) -> dict[Spot, Number]:
    return {(each.passage, each.figure.start): each for each in link_numbers(clause, passages, mentions)}


class ChangedNumbers:
    """The numbers of a document, and the new values that they give. `unsure` ones may not be changes at all.

    `places` has the numbers that state each amount. `drafted` has the new text of each amount that changes.
    """

    def __init__(
        self,
        clauses: Mapping[ClauseId, Sequence[Passage]],
        edits: Edits,
        unsure: Collection[Spot],
        mentions: Mentions,
    ) -> None:
        self.clauses, self.unsure, self.mentions, self._edits = clauses, unsure, mentions, edits
        self.all: dict[Spot, Number] = {}
        for clause, passages in clauses.items():
            self.all |= numbers_by_spot(clause, passages, mentions)
        self.places = self._places()
        self._agreed = dict(self._agreed_texts())
        self.drafted = self._drafted()

    def _edit(self, number: Number) -> Edit | None:
        edits = self._edits[number.passage]
        at = bisect_right(edits, number.figure.start, key=lambda edit: edit.start)
        return next((edit for edit in edits[max(at - 2, 0) : at] if number.figure.start < edit.end), None)

    def changed(self, number: Number) -> Edit | None:
        """The edit that gives a number another value."""
        edit = self._edit(number)
        new, old = edit and edit.new, number.figure
        return edit if new and (new.kind, new.value) != (old.kind, old.value) else None

    def _places(self) -> dict[Amount, list[Number]]:
        changed_cells = {_as_cell(each) for each in self.all.values() if self._edit(each)} - {None}
        own: dict[Amount, list[Number]] = {}
        for number in self.all.values():
            edit = self._edit(number)
            is_deleted = edit and not edit.old  # with the words around it
            is_repeated = not edit and _as_cell(number) in changed_cells  # a scan may give a table twice
            if not (is_deleted or is_repeated):
                for amount in number.amounts:
                    own.setdefault(amount, []).append(number)
        found = {amount: list(places) for amount, places in own.items()}
        # A shared rule is also stated wherever a product's copy of it is.
        for shared in (each for each in own if is_shared(each.path)):
            for heir in (replace(shared, path=path) for path in heirs(self.mentions.rules, shared.path)):
                if heir in own and heir != shared:
                    found[shared] += own[heir]
                    found[heir] += own[shared]
        return found

    def _agreed_texts(self) -> Iterator[tuple[Amount, str]]:
        """Yields the new text of each amount on which all its places agree. Calculated numbers count last."""
        for amount, places in self.places.items():
            own = [each for each in places if not each.formula] or places
            values = {self.new_text(each, amount) for each in own}
            if len(values) == 1 and (text := values.pop()):
                yield amount, text

    def new_text(self, number: Number, amount: Amount) -> str | None:
        """What one place makes of an amount, if it changes it beyond doubt."""
        edit = self.changed(number)
        is_unsure = (number.passage, number.figure.start) in self.unsure
        if not (edit and edit.new) or edit.is_reworded or number.in_doubt or is_unsure:
            return None
        if not number.formula:
            return as_rule_text(edit.new, amount, number.figure)
        new, old, own = edit.new.value, number.figure.value, amount.figure.value
        term, *more = number.formula.terms
        if more or not (isinstance(new, Decimal) and isinstance(old, Decimal) and isinstance(own, Decimal)):
            return None
        value = own + (new - old) / term.factor
        is_possible = value >= 0 and (own % 1 or not value % 1)
        return as_rule_text(edit.new._replace(value=value), amount, number.figure) if is_possible else None

    def follows(self, number: Number) -> bool:
        """Tells whether a number that is calculated from rules is right for their new values."""
        edit, total = self._edit(number), number.figure.value
        if not (number.formula and isinstance(total, Decimal)):
            return True
        for term in number.formula.terms:
            paths = tuple(source.path for source in term.sources)
            amount = next((each for each in number.amounts if each.path.endswith(paths)), None)
            if amount and amount in self._agreed and isinstance(amount.figure.value, Decimal):
                digits = self._agreed[amount].replace(",", "").rstrip("%stndrh")
                total += term.factor * (Decimal(digits) - amount.figure.value)
        return total == (edit.new.value if edit and edit.new else number.figure.value)

    def _drafted(self) -> dict[Amount, str]:
        found = {each for each in self._agreed if all(map(self.follows, self.places[each]))}
        # One number may state several rules, which stand or fall together.
        together = {place.amounts for each in found for place in self.places[each] if not place.formula}
        while lost := {each for own in together if not found.issuperset(own) for each in own} & found:
            found -= lost
        found -= set(self._held_back())
        return {amount: text for amount, text in self._agreed.items() if amount in found}

    def _held_back(self) -> Iterator[Amount]:
        """Yields all but the first rule of each product that one number states, if its clause is reworded.

        A total may also be the count of a product's only cycle. After the rewording, it may not be.
        """
        reworded = {
            each.passage.clause
            for each in self.all.values()
            if (edit := self.changed(each)) and edit.is_reworded
        }
        for number in self.all.values():
            if number.passage.clause in reworded and not number.formula:
                first = {split_path(each.path)[0]: each for each in reversed(number.amounts)}
                yield from (each for each in number.amounts if each not in first.values())

    def rule_changes(self) -> list[RuleChange]:
        by_path: dict[str, dict[Amount, str]] = {}
        for amount, text in self.drafted.items():
            by_path.setdefault(amount.path, {})[amount] = text
        found = []
        for path, new in by_path.items():
            rule = next(iter(new)).rule
            clauses = dict.fromkeys(place.passage.clause for amount in new for place in self.places[amount])
            found.append(RuleChange(path, rule, with_amounts(rule, new), tuple(filter(None, clauses))))
        return list(self._as_shared(found))

    def _as_shared(self, changes: list[RuleChange]) -> Iterator[RuleChange]:
        """A shared rule is amended where it is written, unless a clause keeps it for some other product."""
        for path in dict.fromkeys(change.rule.path for change in changes):
            own = [change for change in changes if change.rule.path == path]
            paths = {change.path for change in own}
            others = set() if path in paths else set(heirs(self.mentions.rules, path)) - paths
            is_alike = all(change.now == own[0].now for change in own)
            if (
                path.startswith("shared.")
                and is_alike
                and not (others and others & self.mentions.linked_paths)
            ):
                clauses = dict.fromkeys(clause for change in own for clause in change.clauses)
                yield replace(own[0], path=path, clauses=tuple(clauses), stated_as=tuple(sorted(paths)))
            else:
                yield from own

    def unchanged(self, path: str) -> set[object]:
        """The values of a rule that the document states, and leaves as they are."""
        own = ((amount, places) for amount, places in self.places.items() if amount.path == path)
        plain = ((amount, [each for each in places if not each.formula]) for amount, places in own)
        return {
            amount.figure.value for amount, places in plain if places and not any(map(self.changed, places))
        }

    def elsewhere(self) -> Iterator[tuple[ClauseId, Amount]]:
        """Yields each clause that states a drafted number too, and whose numbers the document leaves out."""
        shown = set(filter(None, (number.passage.clause for number in self.all.values())))
        rules = {amount.rule.path for amount in self.drafted}
        for clause in self.mentions.clauses_linking(rules):
            if not any(map(clause.holds, shown)):
                known = self.mentions.of(clause)
                stated = (amount for each in known if each.rank == LINKED for amount in each.amounts)
                yield from ((clause, each) for each in dict.fromkeys(stated) if each in self.drafted)

    def unmarked(self) -> Iterator[tuple[Number, Mention]]:
        """Yields a number of each clause that has no mark, yet stands where the rule in force has another."""
        unlinked: dict[ClauseId, list[Number]] = {}
        for number in self.all.values():
            if number.passage.clause and number.is_unlinked and not self._edit(number):
                unlinked.setdefault(number.passage.clause, []).append(number)
        found = {amount for number in self.all.values() for amount in number.amounts}
        for clause, numbers in unlinked.items():
            if pair := first_mismatch(self.mentions.of(clause), found, numbers):
                yield pair


def _as_cell(number: Number) -> object:
    """What names a band's cell, in any copy of its table."""
    text, roles = number.passage.paragraph.was, {amount.role for amount in number.amounts}
    is_band = number.passage.paragraph.cells and (roles == {ANSWER} or (roles == {EDGE} and compares(text)))
    return (number.passage.clause, text, number.figure.start, number.amounts) if is_band else None
