"""Makes up the clauses of a regulation that has none on record, from the citations of its rules."""

from kisoku.record.documents.placing.labels import start_of
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.clauses.numbers import Number, numbers_in
from kisoku.rulebook.findings import Document
from kisoku.rulebook.record import Record
from kisoku.rulebook.schema import FORMAT
from kisoku.rulebook.writing import yaml_text


def with_cited_clauses(record: Record, new_name: str | None = None) -> Record:
    """Returns a record for reading a document only. `new_name` adds a regulation that nothing cites yet."""
    index = clauses_of(record).index
    cites = dict.fromkeys(rule.cite for rules in record.timeline for _, rule in rules.stated_rules())
    found: dict[str, dict[tuple[object, ...], str]] = {new_name: {}} if new_name else {}
    for source in (source.strip() for cite in cites for source in cite.split(";")):
        name, _, rest = source.partition(", ")
        if start_of(rest.replace(" and ", " ").replace(" to ", " ")).is_full and not index.split(source)[0]:
            for number, _ in numbers_in(rest):
                numbered = tuple(label for label in number if label.kind != "word")
                for part in (numbered[:depth] for depth in range(1, len(numbered) + 1)):
                    order = tuple((label.rank, label.key) for label in part)
                    found.setdefault(name, {})[order] = _written(part)
    if not found:
        return record
    regulations: dict[str, object] = {
        name: {"clauses": {numbers[order]: {} for order in sorted(numbers)}}
        for name, numbers in found.items()
    }
    data = {"format": str(FORMAT), "as_of": str(record.timeline[0].day), "regulations": regulations}
    return Record((*record.documents, Document("cited clauses", yaml_text(data), True)), record.proposals)


def _written(number: Number) -> str:
    first, *rest = number
    text = first.key.upper() if first.kind == "roman" else f"Rule {first.key}"
    for label in rest:
        main, dash, branch = label.key.partition("-")
        text += {"number": f".{label.key}", "letter": label.key}.get(label.kind, f"({main}){dash}{branch}")
    return text
