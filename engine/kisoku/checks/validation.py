"""Gathers all that `kisoku validate` reports: the checks, the worked examples and this machine's settings."""

from datetime import date
from functools import lru_cache

from kisoku import limits
from kisoku.checks import cache
from kisoku.checks.accepting import accepts_a_doubt, unused_acceptances, with_acceptances
from kisoku.checks.checker import Checker
from kisoku.checks.clauses import clause_findings
from kisoku.checks.doubts.review import doubt_findings
from kisoku.checks.examples import run_examples
from kisoku.checks.fixes import with_fixes
from kisoku.checks.loading import Files
from kisoku.checks.machine import machine_findings
from kisoku.checks.plain_names import unused_names
from kisoku.checks.relations import relation_findings
from kisoku.checks.subjects import with_subjects
from kisoku.checks.unfinished import unfinished_findings
from kisoku.messages import Rows, say
from kisoku.rulebook.findings import Document, Finding, errors_in, in_order
from kisoku.rulebook.record import Record, own_record


def validate_files(files: Files) -> Rows[Finding]:
    if files.proposals:
        record, found = _proposal_findings(files)
        notices = [*files.notices, *record.supplements.notices(files.proposals)]
        covered = "checks.covered-proposal"
    else:
        found, notices, covered = _rulebook_findings(files), [*files.behind], "checks.covered"
    if not errors_in(found):
        notices.append(say(covered, years=limits.YEARS_AHEAD))
    return Rows(in_order(found), notices)


def _rulebook_findings(files: Files) -> list[Finding]:
    record = own_record(files.documents)
    found = [*_own_findings(files.documents), *machine_findings(record)]
    if not errors_in(found):
        # An adopted revision earns no doubts, but those that it accepted stay in the reports.
        doubts = doubt_findings(record, [each for each in files.documents if accepts_a_doubt(each)])
        found += [each for each in with_acceptances(doubts, record) if each.accepted]
    # These are added last, so that no file can accept its own alteration.
    return [*files.warnings, *with_subjects(with_acceptances(found, record), record)]


def _proposal_findings(files: Files) -> tuple[Record, list[Finding]]:
    documents, since = cache.recall_most(files.documents, cache.SPOTLESS)
    earlier = [] if since == date.max else _own_findings(documents, since)
    record, was_broken = Record(documents, files.proposals), bool(errors_in(earlier))
    # A warning that the rulebooks earn without the proposals is not theirs.
    known = [each for each in earlier if each.severity == "warning"]
    # A proposal may be what fixes the rulebooks, so their errors are looked for again.
    checker = Checker(record, date.min if was_broken else record.first_proposed)
    found = _findings(checker)
    new = (each for each in found if not any(_is_same(each, other) for other in known))
    found = [*(each if was_broken else _at_proposal(each, record) for each in new), *machine_findings(record)]
    failing = {("odd-answer", each.place) for each in found if each.code == "rule-fails"}
    doubts = doubt_findings(record, files.proposals) if checker.is_well_formed else []
    found += [each for each in doubts if (each.code, each.place) not in failing]
    found = with_acceptances([*found, *unfinished_findings(record)], record)
    return record, with_subjects(with_fixes([*found, *unused_acceptances(found, record)], record), record)


def _is_same(finding: Finding, earlier: Finding) -> bool:
    """A warning that shows in an older file is moved to any proposal that touches the same product."""
    shown = [place for label, place in finding.others if label.code == "place.shows"]
    moved = earlier.place in shown and finding.full_message == earlier.full_message
    return moved or (finding.code, finding.place) == (earlier.code, earlier.place)


def _findings(checker: Checker) -> list[Finding]:
    record, since = checker.record, checker.since
    if not checker.runnable or checker.broken:
        return checker.findings
    stated = [*relation_findings(record, since), *clause_findings(record, since), *unused_names(record)]
    return [*checker.findings, *stated, *run_examples(record, since).failures]


@lru_cache(maxsize=8)
def _own_findings(documents: tuple[Document, ...], since: date = date.min) -> list[Finding]:
    record = own_record(documents)
    found = _findings(Checker(record, since))
    if not found:
        cache.remember(record, cache.SPOTLESS)
    if not errors_in(found):
        cache.remember(record, cache.SOUND)
    return found


def _at_proposal(finding: Finding, record: Record) -> Finding:
    """An example of a later revision that fails only with a proposal is reported at that proposal."""
    if finding.code != "example-fails" or finding.place.document in record.proposals or not record.proposed:
        return finding
    message = finding.full_message.with_fix(say("example-fails.fix-later-revision"))
    others = ((say("place.example"), finding.place),)
    return Finding(message, record.proposed[0].place, others, finding.witness)
