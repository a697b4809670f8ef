"""Gathers the new values that a document gives rules: from whole tables, and from single numbers."""

from typing import NamedTuple

from kisoku.record.documents.changes import RuleChange
from kisoku.record.documents.linking.bands import new_tables
from kisoku.record.documents.linking.changed_numbers import ChangedNumbers, Edits, Spot
from kisoku.record.documents.on_record.mentions import Mentions
from kisoku.record.documents.placing.placed import Placed
from kisoku.record.documents.placing.placer import Passage


class NewValues(NamedTuple):
    """`in_tables` has each passage of a table that is drafted whole, with the paths of the table's rules."""

    numbers: ChangedNumbers
    rule_changes: list[RuleChange]
    in_tables: dict[Passage, list[str]]


def new_values(placed: Placed, edits: Edits, unsure: set[Spot], mentions: Mentions) -> NewValues:
    clauses, changes, in_tables = placed.by_clause(), [], dict[Passage, list[str]]()
    for clause, passages in clauses.items():
        is_marked = any(edits[each] for each in passages)
        for table in new_tables(clause, passages, mentions) if is_marked else ():
            changes.append(RuleChange(table.path, table.rule, table.now, (clause,)))
            for passage in table.passages:
                in_tables.setdefault(passage, []).append(table.path)
    others = {key: [] if key in in_tables else own for key, own in edits.items()}
    numbers = ChangedNumbers(clauses, others, unsure, mentions)
    return NewValues(numbers, [*changes, *numbers.rule_changes()], in_tables)
