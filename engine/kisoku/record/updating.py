"""Brings a copy up to the shipped rulebooks, and keeps what its users added or edited."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from kisoku.checks.loading import Files, Folder
from kisoku.checks.validation import validate_files
from kisoku.errors import KisokuError, did_you_mean
from kisoku.messages import Message, say
from kisoku.record import changing
from kisoku.record.listing import shipped_names
from kisoku.record.update_plan import KEPT, FileChange, Plan
from kisoku.record.update_rules import RuleChange, rule_changes
from kisoku.rulebook.copy.journal import Change
from kisoku.rulebook.copy.log import UPDATE, Entry
from kisoku.rulebook.copy.origin import ORIGIN, Origin, Shipment, origin_of
from kisoku.rulebook.findings import Finding, errors_in
from kisoku.rulebook.folder import is_revision, name_in
from kisoku.rulebook.record import own_record


@dataclass(frozen=True)
class Update:
    """`is_needed` is false for a copy that is up to date, and `done` says that the folder was changed."""

    files: list[FileChange]
    is_needed: bool = False
    done: bool = False
    rules: list[RuleChange] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    notices: list[Message] = field(default_factory=list)


def update(
    folder: Folder,
    *,
    by: str | None = None,
    why: str | None = None,
    dry_run: bool = False,
    merge: bool = False,
    restore: Sequence[str] = (),
) -> Update:
    """Raises Refused, and changes nothing, if the result would have errors.

    An edited file stays as it is. With `merge`, or if the result would otherwise have errors, it also takes
    the shipped changes to its other lines. The files in `restore` become as they are shipped.
    """
    root, why, shipment = changing.own_folder(folder), changing.log_text(why), Shipment.read()
    by = "" if dry_run else changing.signer(by)

    def prepare(files: Files) -> tuple[Change | None, Update]:
        origin = _origin(files, shipment)
        names = [_shipped_name(root, each, origin) for each in restore]
        plan = Plan(files, origin, shipment, merge=merge, restore=names)
        if not plan.texts and plan.origin == origin:
            return None, Update(plan.changes, notices=list(_notices(plan)))
        after, findings = _validated(files, plan)
        if errors_in(findings) and not merge:
            merging = Plan(files, origin, shipment, merge=True, restore=names)
            if merging.texts != plan.texts:
                plan, (after, findings) = merging, _validated(files, merging)
        if errors := errors_in(findings):
            raise changing.Refused(_refusal(files, plan, errors), errors)
        rules = rule_changes(own_record(files.documents), own_record(after.documents))
        result = Update(plan.changes, True, not dry_run, rules, list(findings), list(_notices(plan)))
        return None if dry_run else _change(files, after, plan, by, why), result

    result = changing.change_folder(root, prepare)
    if result.done:
        _remove_empty_folders(root, [each.file for each in result.files if each.change == "removed"])
    return result


def _remove_empty_folders(root: Path, removed: Sequence[str]) -> None:
    for file in removed:
        for parent in Path(file).parents[:-1]:
            with suppress(OSError):  # it is not empty
                (root / parent).rmdir()


def _origin(files: Files, shipment: Shipment) -> Origin:
    origin = origin_of(files.folder, {name: each.text for name, each in files.by_name.items()})
    if not origin:
        raise KisokuError(say("update.not-a-copy", folder=files.folder))
    if origin.release > shipment.release:
        raise KisokuError(say("update.newer", folder=files.folder))
    return origin


def _shipped_name(root: Path, typed: str, origin: Origin) -> str:
    names = {name: name for name in origin.files} | {each.file: name for name, each in origin.files.items()}
    name = typed.replace("\\", "/").removeprefix("./")
    name = name if name in names else name.removeprefix(f"{root.as_posix()}/")
    if name not in names:
        raise KisokuError(say("update.not-shipped", name=typed).with_fix(did_you_mean(name, names)))
    return names[name]


def _validated(files: Files, plan: Plan) -> tuple[Files, Sequence[Finding]]:
    after = changing.with_texts(files, {name: text for name, text in plan.texts.items() if is_revision(name)})
    return after, validate_files(after)


def _refusal(files: Files, plan: Plan, errors: Sequence[Finding]) -> Message:
    """Names the user's files that the errors point to, and says what to do about each."""
    known = {(each.code, each.file) for each in errors_in(validate_files(files))}
    if all((each.code, each.file) in known for each in errors):
        return say("update.faulty-already", folder=files.folder)
    places = (place for each in errors for place in (each.place, *(place for _, place in each.others)))
    named = dict.fromkeys(name_in(files.folder, place.document) for place in places)
    own = [name for name in named if name in files.by_name.keys() - shipped_names(files)]
    kept = [each.file for each in plan.changes if each.change in (KEPT, "merged") and is_revision(each.file)]
    titles = [changing.titled(name, files.by_name[name]) for name in own]
    ways = [say("update.fix-own", revisions=titles)] if own else []
    if suspects := [name for name in kept if name in named] or ([] if own else kept):
        ways.append(say("update.fix-edited", files=suspects))
    return say("update.refused", folder=files.folder, ways=ways)


def _notices(plan: Plan) -> Iterator[Message]:
    details = [(each.file, each.detail.code) for each in plan.changes if each.detail]
    if names := [file for file, code in details if code == "update.can-merge"]:
        yield say("update.lacks-can-merge", files=names)
    if names := [file for file, code in details if code == "update.clashes"]:
        yield say("update.lacks-clashes", files=names)


def _change(files: Files, after: Files, plan: Plan, by: str, why: str) -> Change:
    done = defaultdict[str, list[str]](list)
    for each in plan.changes:
        done[each.change].append(each.file)
    counts = [say("update.count", count=len(names), change=change) for change, names in sorted(done.items())]
    title = say("update.title", counts=counts) if counts else say("update.title-nothing")
    entry = Entry(changing.now(after), UPDATE, title=title, by=by, why=why, files=dict(done))
    texts = {**plan.texts, ORIGIN: plan.origin.text}
    writes = {name: None if text is None else text.encode() for name, text in texts.items()}
    return Change(entry.as_line(files.audit.log.last_id), plan.moves, writes)
