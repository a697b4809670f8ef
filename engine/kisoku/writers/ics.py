"""Writes contracts as a calendar of all-day events."""

from datetime import UTC, date, datetime, timedelta

from icalendar import Calendar, Event, Timezone, TimezoneStandard

from kisoku.errors import KisokuError
from kisoku.language.values import cell_text
from kisoku.messages import say
from kisoku.rulebook.revision import CONTRACT_DAYS
from kisoku.writers.sheet import Sheet

_DAYS = ("first_trading_day", *CONTRACT_DAYS)


def to_ics(sheet: Sheet, notes: list[str]) -> bytes:
    if not {"product", "contract", *_DAYS} <= set(sheet.columns):
        raise KisokuError(say("output.not-contracts"))
    calendar = Calendar()
    calendar.add("prodid", "-//Kisoku//Contracts//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", sheet.title or "Contracts")
    written, moves = datetime.now(UTC).replace(microsecond=0), sheet.moves()
    for cells in sheet.rows:
        row = dict(zip(sheet.columns, cells, strict=True))
        product, contract = cell_text(row["product"]), cell_text(row["contract"])
        for column in _DAYS:
            day = row[column]
            if not isinstance(day, date):
                continue
            inferred = column == "first_trading_day" and bool(row.get("inferred"))
            event = Event()
            # No date in the UID, so that importing again moves an event rather than doubling it.
            event.add("uid", f"{product}.{contract}.{column}@kisoku")
            event.add("dtstamp", written)
            event.add("sequence", moves.get((product, contract, column), 0))
            event.add("dtstart", day)
            event.add("dtend", day + timedelta(days=1))
            label = say("output.day-inferred" if inferred else f"checks.day-{column}")
            event.add("summary", f"{product} {contract}: {label}")
            event.add("status", "TENTATIVE" if inferred or row.get("provisional") else "CONFIRMED")
            event.add("transp", "TRANSPARENT")
            if row.get("explanation"):
                event.add("description", cell_text(row["explanation"]))
            calendar.add_component(event)
    if not calendar.subcomponents:
        notes.append(say("output.no-events"))
        # RFC 5545 requires one component, and a time zone is the only kind that adds no event.
        zone, rule = Timezone(tzid="UTC"), TimezoneStandard()
        rule.add("dtstart", datetime(1970, 1, 1))
        rule.add("tzoffsetfrom", timedelta())
        rule.add("tzoffsetto", timedelta())
        zone.add_component(rule)
        calendar.add_component(zone)
    return bytes(calendar.to_ical())
