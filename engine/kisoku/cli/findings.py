"""Findings as text: the place, the line with the fault underlined, and the mend."""

from collections.abc import Iterable, Iterator, Sequence

from kisoku.cli.terminal import cells, safe, wrapped
from kisoku.formats.sheet import Sheet
from kisoku.language.values import counted
from kisoku.rulebook.findings import Finding, Place, errors_in

_SHOWN = 200  # characters of a long line, around the fault


def finding_lines(findings: Iterable[Finding]) -> Iterator[str]:
    for finding in findings:
        yield f"{finding.place}: {finding.severity} [{finding.code}]"
        yield from wrapped(finding.message, "  ")
        yield from _excerpt(finding.place)
        for label, place in finding.others:
            yield f"  {label.removesuffix('.')}: {place}"
            yield from _excerpt(place)
        yield from wrapped(finding.witness, "  Seen at: ")
        yield from wrapped(finding.mend, "  To mend: ")
        yield ""


def _excerpt(place: Place) -> Iterator[str]:
    line = place.source_line.replace("\t", " ").rstrip()
    if line:
        start = max(place.column - _SHOWN // 2, 0)
        before, marked = (
            line[start : place.column - 1],
            line[place.column - 1 :][: min(place.width, _SHOWN // 2)],
        )
        yield f"  {place.line:>4} | {line[start : start + _SHOWN]}"
        yield f"       | {' ' * cells(safe(before))}{'^' * max(cells(safe(marked)), 1)}"


def tally(findings: Sequence[Finding]) -> str:
    errors = len(errors_in(findings))
    return f"{counted(errors, 'error')}, {counted(len(findings) - errors, 'warning')}."


def findings_sheet(findings: Iterable[Finding]) -> Sheet:
    columns = ("severity", "code", "file", "line", "column", "text", "message", "mend", "witness", "see_also")
    rows = [
        (
            each.severity,
            each.code,
            each.file,
            each.line,
            each.place.column,
            each.place.source_line.strip(),
            each.message,
            each.mend,
            each.witness or None,
            "; ".join(str(at) for _, at in each.others) or None,
        )
        for each in findings
    ]
    return Sheet(columns, rows, title="Findings")
