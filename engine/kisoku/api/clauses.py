"""More questions about clauses: which ones a citation names, and how a proposal changes them."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from kisoku.api.common import Day, as_date, exact
from kisoku.api.rulebooks import Rulebooks
from kisoku.checks.loading import Folder, Proposals, as_list, read_files
from kisoku.errors import KisokuError
from kisoku.messages import Message, Rows, say
from kisoku.rulebook.changes import EditClause
from kisoku.rulebook.clauses.book import clauses_of
from kisoku.rulebook.revision import Revision, read_revision

if TYPE_CHECKING:  # a comparison by rule does not need it
    from kisoku.compare.clauses import ClauseChange


@exact
def cited(books: Rulebooks, cite: str) -> list[tuple[str, str]]:
    """The regulation and number of each known clause in a citation. One that names none gives none."""
    index = clauses_of(books.exchange.record).index
    return [(each.regulation, index.number(each)) for each in index.cited(cite)]


@exact
def regulations(books: Rulebooks) -> list[str]:
    return clauses_of(books.exchange.record).regulations


@exact
def proposal_by_clause(
    proposals: Proposals, *, rulebooks: Folder = None, assuming: Proposals = ()
) -> "Rows[ClauseChange]":
    """Compares the clauses with and without the proposals. Both sides hold those in `assuming`."""
    from kisoku.compare.clauses import clauses_proposed
    from kisoku.compare.comparison import Comparison

    if not (own := as_list(proposals)):
        raise KisokuError(say("compare.no-proposal"))
    books = Rulebooks(read_files(rulebooks, [*as_list(assuming), *own]))
    rows = clauses_proposed(Comparison(books.exchange.record, read_files(rulebooks, own).proposals))
    return Rows(rows, [*books.notices, *rows.notices])


@exact
def wording_between(books: Rulebooks, before: Day, after: Day) -> list[Message]:
    """Says that clauses were edited between two dates, which a comparison by rule does not show."""
    first, last = sorted((as_date(before), as_date(after)))
    return _wording(step for heading, step in books.exchange.record.revisions if first < heading.day <= last)


@exact
def wording_proposed(proposals: Proposals, rulebooks: Folder = None) -> list[Message]:
    """The same for proposals."""
    return _wording(map(read_revision, read_files(rulebooks, proposals).proposals))


def _wording(revisions: Iterable[Revision]) -> list[Message]:
    count = sum(isinstance(change, EditClause) for revision in revisions for change in revision.changes)
    return [say("clauses.edited", count=count)] if count else []
