"""The inputs on which two versions of a rule are compared, and whether they cover every case."""

from collections.abc import Iterator, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any, NamedTuple

from kisoku.language.literals import read_value
from kisoku.language.syntax import Node, parse
from kisoku.language.tables import Range, pieces
from kisoku.language.values import Duration, Month, Type, show
from kisoku.market.product import Product
from kisoku.rulebook.inputs import Bounds, Input
from kisoku.rulebook.rules import Reasons, Table
from kisoku.rulebook.yaml_tree import Text

# Close enough together that a small move in a ratio between two inputs shows.
_DIGITS = [Decimal(digits) for digits in ("1", "1.2", "1.5", "2", "3", "4", "5", "7", "9.5")]
_NUMBERS = [digits * Decimal(10) ** power for power in range(-1, 10) for digits in _DIGITS]
_PERCENTAGES = [Decimal(count) / 100 for count in (1, 2, 5, 10, 20, 50, 100)]
_NUMERIC = (Type.NUMBER, Type.PERCENTAGE)


class Cell(NamedTuple):
    """Some values of one input. `where` is a range of numbers, a choice, or None for any value."""

    where: Range | str | None
    samples: Sequence[Any]


class Axis(NamedTuple):
    """It is `whole` where one sample answers for all the values in its cell."""

    spec: Input
    cells: Sequence[Cell]
    whole: bool


def axes(versions: Sequence[Product], local: str, day: date, days: Sequence[date]) -> list[Axis]:
    """`days` are those on which a calendar has changed."""
    specs: dict[str, Input] = {}
    edges: set[tuple[str, Decimal]] = set()
    reading = _Reading()
    for product in versions:
        compiled, declared = product.rule_set.compiled(local), product.rule_set.inputs(local)
        specs |= {
            name: declared.get(name) or Input(name, kind, Bounds()) for name, kind in compiled.inputs.items()
        }
        edges |= compiled.edges
        reading.read(product, local)
    found = []
    for name, spec in specs.items():
        written = [value for kind, value in reading.literals if kind is spec.kind]
        if spec.default is not None:
            written.append(spec.default)
        if spec.kind in _NUMERIC:
            cuts = sorted(edge for owner, edge in edges if owner == name)
            whole = not reading.computes_with(name)
            found.append(Axis(spec, list(_number_cells(spec, cuts, None if whole else written)), whole))
        elif choices := spec.bounds.one_of or ((True, False) if spec.kind is Type.YES_NO else ()):
            found.append(Axis(spec, [Cell(show(choice), [choice]) for choice in choices], True))
        else:
            samples = list(dict.fromkeys(_samples(spec.kind, written, day, days)))
            found.append(Axis(spec, [Cell(None, samples)], False))
    return found


def _number_cells(spec: Input, cuts: list[Decimal], written: list[Decimal] | None) -> Iterator[Cell]:
    """Without the values `written` in the rules, one sample for each cell."""
    bounds, unit = spec.bounds, Decimal("0.01") if spec.kind is Type.PERCENTAGE else Decimal(1)
    limits = [limit for limit in (bounds.at_least, bounds.above, bounds.at_most) if limit is not None]
    low = bounds.above if bounds.at_least is None else bounds.at_least
    allowed = Range(low, bounds.at_least is not None, bounds.at_most, True)
    if low is None and min(cuts, default=1) > 0:
        allowed = allowed._replace(low=Decimal(0))  # as with a table, which may start at zero
    grid = _PERCENTAGES if spec.kind is Type.PERCENTAGE else _NUMBERS
    for where, middle in pieces(sorted({*cuts, *limits})):
        near = [value + step for value in (*cuts, *limits, *(written or ())) for step in (-unit, 0, unit)]
        tried = [middle, middle // 1, *near, *grid]
        if written is not None:
            # Round numbers alone would hide a change in rounding.
            odd = [value * Decimal("1.1579") // (unit / 100) * (unit / 100) for value in grid[::3]]
            tried += [value // 1 if bounds.whole else value for value in odd]
        samples = [
            value
            for value in dict.fromkeys(tried)
            if where.holds(value) and allowed.holds(value) and not (bounds.whole and value % 1)
        ]
        if samples:
            yield Cell(where, samples[:1] if written is None else sorted(samples))


def _samples(kind: Type, written: list[Any], day: date, days: Sequence[date]) -> Iterator[Any]:
    if kind is Type.DATE:
        yield from (day + timedelta(offset) for offset in range(366))
        yield from (each + timedelta(offset) for each in (*days, *written) for offset in range(-10, 11))
        yield from (Duration(months).after(day) for months in range(12, 132, 3))
    elif kind is Type.MONTH:
        yield from (Month.of(day).plus(offset) for offset in range(120))
    elif kind is Type.TIME:
        yield from (time(*divmod(minute, 60)) for minute in range(24 * 60))
    elif kind is Type.TEXT:
        yield "any other text"
    else:
        yield from (Duration(months) for months in (1, 3, 6, 12, 36, 60, 120))
        yield from (Duration(days=count) for count in (1, 7, 28))
        yield from (Duration(seconds=count) for count in (1, 30, 60, 600, 3600))
    yield from written


class _Reading:
    """What the text of some rules does with their inputs.

    A number that is only looked up in tables or compared with fixed numbers cannot change the answer
    between two edges, so one value from each piece proves the whole of it.
    """

    def __init__(self) -> None:
        self.literals: list[tuple[Type, Any]] = []
        self._computed: set[str] = set()
        self._passed: set[tuple[str, str]] = set()

    def computes_with(self, name: str) -> bool:
        names = [name]
        for each in names:
            names += [inner for outer, inner in self._passed if outer == each and inner not in names]
        return not self._computed.isdisjoint(names)

    def read(self, product: Product, start: str) -> None:
        rules = product.rule_set
        for local in rules.reach(start):
            body, used = rules.rules[local].body, rules.uses.get(local, ())
            if rules.compiled(local).literal is not None:
                self.literals.append((rules.compiled(local).kind, rules.compiled(local).literal))
                continue
            texts: list[Text] = [body] if isinstance(body, Text) else []
            if isinstance(body, Table):
                texts = [band.then for band in body.bands]
                if body.by.strip() not in rules.declared(local):
                    texts.append(body.by)
            elif isinstance(body, Reasons):
                texts = [when for when, _ in body.reasons]
            varying = [
                *rules.declared(local),
                *(name for name in used if rules.compiled(name).literal is None),
            ]
            for text in texts if rules.compiled(local).inputs else ():
                self._walk(parse(text), {name.rsplit(".", 1)[-1] for name in varying})

    def _walk(self, node: Node, varying: set[str]) -> None:
        def fixed(part: Node) -> bool:
            return part.kind.isupper() and (
                part.kind != "NAME" or part.text.rsplit(".", 1)[-1] not in varying
            )

        parts = node.children
        if node.kind == "NAME":
            self._computed.add(node.text)
        elif node.kind in ("NUMBER", "PERCENTAGE", "DATE", "MONTH", "TIME"):
            self.literals.append((Type[node.kind], read_value(node.text, Type[node.kind])))
        elif node.kind == "TEXT":
            self.literals.append((Type.TEXT, node.text[1:-1]))
        elif node.kind == "argument":
            parts = parts[1:]
            if parts[0].kind == "NAME":
                self._passed.add((parts[0].text, node.children[0].text))
                return
        elif node.kind in ("compare", "one_of") and sum(not fixed(part) for part in parts) == 1:
            parts = tuple(part for part in parts if part.kind != "NAME")
        for part in parts:
            self._walk(part, varying)
