"""Reads one file: a dated set of changes, with its worked examples."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date

from kisoku.language.literals import narrow
from kisoku.language.values import Type
from kisoku.messages import say
from kisoku.rulebook import schema, sizes
from kisoku.rulebook.changes import (
    Add,
    Amend,
    Change,
    EditClause,
    Expire,
    Postpone,
    Repeal,
    Restate,
    target_of,
)
from kisoku.rulebook.contract_names import try_name
from kisoku.rulebook.dating import DATING_KEYS, Dating, read_day
from kisoku.rulebook.findings import Document, Fault, Finding, Place
from kisoku.rulebook.interning import interned
from kisoku.rulebook.rule_reader import (
    Context,
    read_body,
    read_cite,
    read_grades,
    read_rule,
    read_rules,
    typed,
)
from kisoku.rulebook.rules import Heading, Rule, Unknown
from kisoku.rulebook.schema import SECTIONS
from kisoku.rulebook.yaml_tree import Map, Text, Tree, placed, read_tree, top_level

CONTRACT_DAYS = ("last_trading_day", "sq_day", "settlement_day")
OWN_CALENDAR = "@own"
CLAUSE_EDITS = ("add_clause", "reword_clause", "delete_clause")

# These sections are most of a file, and most answers need none of them. Each is read when it is wanted.
_LAZY = f"(?:{'|'.join(schema.DESCRIBING_SECTIONS)}): *"
_CLOSING_SECTIONS = re.compile(rf"^{_LAZY}(?:\n(?:[ #-].*|{_LAZY}$)?)*+\Z", re.MULTILINE)


@dataclass(eq=False)
class Revision:
    """What one file says. `heading` is None where the file is too broken to be dated.

    Its `steps` are revisions too, each with one heading and the changes of that day, and with it as `file`.
    """

    document: Document
    heading: Heading | None = None
    changes: list[Change] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    whole: bool = True  # False once a fault has cost it a rule
    read_examples: list[Map] | None = field(default_factory=list)  # None until they are wanted
    steps: list[tuple[Heading, "Revision"]] = field(default_factory=list, repr=False)
    file: "Revision | None" = field(default=None, repr=False)
    until: date | None = None  # the last day of what the file states outside its changes

    @property
    def examples(self) -> list[Map]:
        """The file's examples, which go with its first step."""
        if self.file and self.heading is self.file.heading:
            return self.file.examples
        if self.read_examples is None:
            self.read_examples = top_level(self.document, "examples") or []
        return self.read_examples


def read_revision(document: Document, moves: Mapping[date, date] = {}) -> Revision:
    """`moves` gives the new day of each step that has been postponed."""
    return _revision(document, frozenset(moves.items()))


@interned(2048)
def _revision(document: Document, moves: frozenset[tuple[date, date]]) -> Revision:
    revision = Revision(document)
    try:
        _read(revision, dict(moves))
    except Fault as fault:
        revision.findings.append(fault.finding)
        revision.whole = False
    if revision.heading and not revision.steps:
        revision.steps = [(revision.heading, revision)]
    return revision


def _read(revision: Revision, moves: Mapping[date, date]) -> None:
    document = revision.document
    closing = _CLOSING_SECTIONS.search(document.text) if document.is_checked else None
    tree, revision.findings = read_tree(document, closing.start() if closing else None)
    _check_format(tree)
    sizes.check_file(tree)
    broken = set()
    for keys, finding in () if document.is_checked else schema.shape_faults(tree):
        revision.findings.append(finding)
        # A missing citation hides nothing, so the change is still tried for other faults.
        if finding.code != "no-citation" or keys[-1:] == ("cite",):
            broken.add(keys[:2])
    revision.whole = all(keys[:1] in (("examples",), ("title",), ("why",)) for keys in broken)
    if not isinstance(tree, Map) or broken & {(key,) for key in DATING_KEYS}:
        return
    if ("effective" in tree) == ("as_of" in tree):
        return
    dating = Dating(tree, moves)
    revision.heading = dating.start
    if broken & {("cite",), ("grade",)}:
        return
    revision.until = dating.of_file().until
    by_step: dict[Heading, list[Change]] = {dating.start: []}
    for heading, item in _contents(tree, dating, broken):
        if isinstance(item, Finding):
            revision.findings.append(item)
            revision.whole = False
        else:
            revision.changes.append(item)
            by_step.setdefault(heading, []).append(item)
    targets = list(filter(None, map(target_of, revision.changes)))
    for until, heading in dating.ends.items():
        if paths := tuple(path for path, extent in targets if extent.until == until):
            by_step[heading] = [Expire(until, paths)]
    revision.steps = [
        (heading, Revision(document, heading, changes, revision.findings, revision.whole, file=revision))
        for heading, changes in sorted(by_step.items(), key=lambda step: step[0].planned)
    ]
    examples = () if ("examples",) in broken else tree.get("examples", ())
    kept = [example for index, example in enumerate(examples) if ("examples", index) not in broken]
    revision.read_examples = None if closing else kept


def _header(tree: Map) -> Map:
    return Map({key: tree[key] for key in ("cite", "grade") if key in tree})


def _check_format(tree: Tree) -> None:
    stated = tree.get("format") if isinstance(tree, Map) else None
    if isinstance(stated, Text) and stated.isdecimal() and int(stated[:9]) > schema.FORMAT:
        raise Fault(say("newer-format.file", stated=stated, known=schema.FORMAT), stated.place)


def _contents(
    tree: Map, dating: Dating, broken: set[tuple[str | int, ...]]
) -> Iterator[tuple[Heading, Change | Finding]]:
    """Yields all that the file changes, each with the heading of its step."""
    context = Context(dating.start, extent=dating.of_file()).within(_header(tree))
    yield from ((dating.start, item) for item in _sections(tree, context, broken))
    for index, entry in enumerate(() if ("changes",) in broken else tree.get("changes", ())):
        if ("changes", index) not in broken:
            try:
                heading, extent = dating.of_change(entry)
                own = Context(heading, grade=context.grade, extent=extent).within(entry)
                yield from ((heading, item) for item in _change(entry, own))
            except Fault as fault:
                yield dating.start, fault.finding


def _sections(tree: Map, context: Context, broken: set[tuple[str | int, ...]]) -> Iterator[Change | Finding]:
    if "exchange" in tree and not any(keys[:1] == ("exchange",) for keys in broken):
        yield from _additions("exchange", tree.key("exchange").place, tree["exchange"], context)
    for section in (*SECTIONS, "products"):
        for name, node in () if (section,) in broken else tree.get(section, {}).items():
            if (section, name) not in broken:
                yield from _additions(
                    f"{section}.{name}".removeprefix("products."), name.place, node, context
                )


def _additions(path: str, place: Place, node: Tree, context: Context) -> Iterator[Change | Finding]:
    for item in read_rules(path, place, node, context):
        yield Add(item, within=str(path)) if isinstance(item, Rule) else item


def _change(entry: Map, context: Context) -> Iterator[Change | Finding]:
    if "add" in entry:
        yield from _additions(_path(entry["add"]), entry["add"].place, entry["now"], context)
    elif "repeal" in entry:
        yield Repeal(_path(entry["repeal"]), context.cite, context.extent)
    elif "restate" in entry:
        yield Restate(_path(entry["restate"]), entry, context.revision, context.extent)
    elif action := next((key for key in CLAUSE_EDITS if key in entry), None):
        yield EditClause(action, entry, context.extent.until)
    elif "postpone" in entry:
        day, to = read_day(entry["postpone"]), read_day(entry["to"])
        yield Postpone(
            day, to, " ".join(entry.get("title", "").split()), context.cite, entry["postpone"].place
        )
    elif "closed" in entry or "open" in entry:
        state = "closed" if "closed" in entry else "open"
        day = read_day(entry[state])
        calendar = _owner(entry["calendar"], "calendar") if "calendar" in entry else OWN_CALENDAR
        body = placed(state, entry[state].place)
        yield _notice(f"calendars.{calendar}.days.{day}", body, entry, context)
    elif "move" in entry:
        name, product = entry["contract"], _owner(entry["move"], "product")
        kind = Type.DATE if len(name.removesuffix("月")) > 7 else Type.MONTH
        contract = try_name(name) or typed(name, kind)
        for key in (key for key in CONTRACT_DAYS if key in entry):
            path = f"{product}.contracts.moved.{contract}.{key}"
            body = placed(str(read_day(entry[key])), entry[key].place)
            yield _notice(path, body, entry, context)
    else:
        yield Amend(_path(entry["rule"]), read_body(entry["was"]), entry["was"].place, entry["now"], context)


def _owner(text: Text, noun: str) -> str:
    name = narrow(text).removeprefix(f"{noun}s.")
    if "." in name or name in ("exchange", *SECTIONS):
        raise Fault(say(f"bad-value.not-one-{noun}", text=text), text.place)
    return name


def _notice(path: str, body: Text, entry: Map, context: Context) -> Add:
    about = " ".join(entry.get("about", "").split())
    return Add(Rule(path, body, context.cite, context.grade, about, {}, context.revision, body.place), True)


def _path(text: Text) -> Text:
    if "" in narrow(text).split("."):  # or an unfinished path would repeal all that is above it
        raise Fault(say("bad-value.stray-dot"), text.place)
    return placed(narrow(text).removeprefix("products."), text.place)


@interned(8192)
def amended(revision: Revision, index: int, old: Rule) -> Rule:
    """Returns the rule that a change leaves. It is cached, so that it is compiled only once."""
    change = revision.changes[index]
    assert isinstance(change, Amend)
    context = replace(change.context, inputs={**old.inputs, **change.context.inputs})
    new = read_rule(str(change.path), change.now.place, change.now, context)
    return replace(
        new, about=new.about or old.about, label=new.label.beside(old.label), earlier_path=old.first_path
    )


@interned(8192)
def restated(revision: Revision, index: int, old: Rule, path: str) -> Rule:
    """Returns a rule with a new citation, grade or description. The rest stays as it was."""
    change = revision.changes[index]
    assert isinstance(change, Restate)
    entry = change.entry
    cite, cites = read_cite(entry["cite"]) if "cite" in entry else (old.cite, old.cites)
    return replace(
        old,
        path=path,
        earlier_path=old.first_path,
        cite=cite,
        cites=cites,
        grade=old.grade if isinstance(old.body, Unknown) else str(entry.get("grade", old.grade)),
        grades=read_grades(entry) if "grades" in entry else old.grades,
        about=" ".join(entry.get("about", old.about).split()),
        restated=change.heading,
        copy_of=old.original,
    )
