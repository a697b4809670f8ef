"""What the workbench needs for browsing: an overview of the record, the names of products, and search."""

from datetime import date
from functools import lru_cache
from pathlib import Path

from kisoku.api.common import exact
from kisoku.api.rulebooks import Rulebooks
from kisoku.api.validation import try_examples
from kisoku.checks.examples import ExampleReport
from kisoku.explain import rules
from kisoku.explain.rules import RuleEntry
from kisoku.explain.search.hits import search_rules
from kisoku.messages import Rows
from kisoku.record.overview import Overview, overview
from kisoku.rulebook.findings import Document
from kisoku.rulebook.rules import Note, Unknown, split_path
from kisoku.rulebook.schema import rule_spec


@exact
def summarize(books: Rulebooks) -> tuple[Overview, ExampleReport]:
    return overview(books.exchange), _examples(books.folder, books.files.documents)


@lru_cache(maxsize=4)
def _examples(folder: Path, _content: tuple[Document, ...]) -> ExampleReport:
    """Runs them again only when the rulebooks' text has changed."""
    return try_examples(rulebooks=folder)


@exact
def product_names(books: Rulebooks, *, with_strikes: bool = False) -> dict[str, str]:
    return rules.product_names(books.exchange, with_strikes=with_strikes)


@exact
def owner_names(books: Rulebooks, day: date) -> dict[str, str]:
    return rules.owner_names(books.exchange, day)


def can_be_run(entry: RuleEntry) -> bool:
    """Says whether a rule is worked out from something, rather than a note or a fixed fact."""
    rule, spec = entry.source, rule_spec(entry.rule)
    return not isinstance(rule.body, Note | Unknown) and bool(rule.inputs or (spec and spec.inputs))


def owner_of(path: str) -> str:
    return split_path(path)[0]


@exact
def search(books: Rulebooks, words: str, path: str, day: date) -> Rows[RuleEntry]:
    return search_rules(books.exchange, words, path, day)


@exact
def products_using(books: Rulebooks, entry: RuleEntry, day: date) -> list[str]:
    return rules.products_using(books.exchange, entry, day)
