"""Reads one or more files of daily closes into one value."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from kisoku.errors import KisokuError
from kisoku.files import NotText
from kisoku.market.data import Closes, CorporateAction
from kisoku.messages import say
from kisoku.readers.closes.days import on_open_days
from kisoku.readers.closes.layout import find_layout
from kisoku.readers.closes.prices import jumps, untraded_prices
from kisoku.readers.closes.rows import Series, read_series
from kisoku.readers.read_options import NO_OPTIONS, ReadOptions
from kisoku.readers.several_files import Notes, code_in_name, read_each
from kisoku.readers.source import Source
from kisoku.readers.tables import columns
from kisoku.readers.tables.column_names import ADJUSTED_CLOSE, CLOSE, DATE, UNDERLYING
from kisoku.readers.tables.reader import NoTable, read_table
from kisoku.readers.tables.table import Table

_ROLES = (DATE, CLOSE, ADJUSTED_CLOSE, UNDERLYING)


class _File(NamedTuple):
    """`code` is the security that the file's name or heading gives, where no column does."""

    source: Source
    series: Series
    code: str


def read_closes(
    sources: Source | Iterable[Source],
    options: ReadOptions = NO_OPTIONS,
    *,
    is_open: Callable[[date], bool | None] = lambda day: None,
    zone: str = "UTC",
    actions: Sequence[CorporateAction] = (),
) -> Closes:
    """`is_open` gives None outside its calendar's range. `zone` is the exchange's time zone."""
    notes = Notes()

    def read(source: Source, options: ReadOptions) -> _File:
        table = _table(source, options)
        layout = find_layout(table)
        series = on_open_days(table, read_series(table, layout, zone), is_open)
        if not series:
            raise NoTable(say("closes.no-rows", file=table.name), table.notes)
        code = (layout.code or code_in_name(source.name, series[""])) if "" in series else ""
        notes.add(table.name, [*table.notes, *untraded_prices(series, code)])
        return _File(replace(source, data=b""), series, code)

    files = read_each(sources, options, read, notes)
    first = files[0]
    if len(files) > 1 or first.source.in_folder:
        files = _named(files, notes)
    series, origins = _merged(files)
    name, code = first.source.name, first.code
    if len(files) > 1:
        name, code = say("closes.several-files", file=name, others=len(files) - 1), ""
    notes.add(name, jumps(series, actions))
    return Closes(name, series, notes.lines(), origins, code)


def _table(source: Source, options: ReadOptions) -> Table:
    asked = (options.date_column, options.close_column, options.underlying_column)
    no_table = say("closes.no-table", file=source.name)

    def read(options: ReadOptions) -> Table:
        return read_table(source, options, lambda rows: columns.find_header(rows, _ROLES, asked), no_table)

    try:
        return read(options)
    except NotText:
        # Dates and figures are the same in every code page.
        if options.encoding or b"\0" in source.unpacked().data:
            raise
        table = read(replace(options, encoding="latin-1"))
        table.notes.append(say("closes.unknown-encoding"))
        return table


def _named(files: list[_File], notes: Notes) -> list[_File]:
    """Among several files, one without a column of codes is of the security that it is named after."""
    nameless = [file for file in files if "" in file.series and not file.code]
    if nameless and len(nameless) < len(files):
        raise KisokuError(say("closes.unnamed-file", file=nameless[0].source.name))
    for file in files:
        if file.code:
            notes.add(f"{file.source.name} ({file.code})", [say("closes.code-from-name")])
        elif len(nameless) > 1:
            notes.add(file.source.name, [say("closes.joined")])
    return [file._replace(series={file.code: file.series[""]}) if file.code else file for file in files]


def _merged(files: list[_File]) -> tuple[Series, dict[str, str]]:
    """Returns each underlying's closes in date order, and the file that holds its latest."""
    series: Series = {}
    origins: dict[str, str] = {}
    for file in files:
        for name, closes in file.series.items():
            known = series.setdefault(name, {})
            if clashes := [day for day in closes.keys() & known.keys() if closes[day] != known[day]]:
                raise _clash(files, file, name, min(clashes))
            if not known or max(closes) > max(known):
                origins[name] = file.source.name
            known |= closes
    return {name: dict(sorted(series[name].items())) for name in sorted(series)}, origins


def _clash(files: list[_File], second: _File, name: str, day: date) -> KisokuError:
    both = next(file for file in files if day in file.series.get(name, ())), second
    closes, names = [each.series[name][day] for each in both], [each.source.name for each in both]
    code = "closes.two-files" if name else "closes.two-files-unnamed"
    return KisokuError(say(code, name=name, day=day, closes=closes, files=names))
