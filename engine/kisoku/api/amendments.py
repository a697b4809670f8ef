"""The life of an amendment on disk: a copy of the rulebooks to edit, a draft, and its adoption."""

import os
import re
import shutil
from collections.abc import Mapping
from pathlib import Path

from kisoku.api.common import Day, as_date, exact
from kisoku.api.loading import Folder, Proposal, read_files
from kisoku.api.rulebooks import Rulebooks
from kisoku.api.validation import validate
from kisoku.errors import KisokuError
from kisoku.files import write_atomically
from kisoku.rulebook.findings import Document, Finding, InvalidRulebooks, errors_in
from kisoku.rulebook.folder import rulebook_folder
from kisoku.rulebook.revision import read_revision
from kisoku.rulebook.schema import FORMAT, shipped
from kisoku.rulebook.writing import body_data, typed_value, with_schema, yaml_text


def init(folder: Path) -> list[Path]:
    """Copies the shipped rulebooks, with the schemas beside them. All of it appears, or none."""
    if folder.exists() and (
        not folder.is_dir() or any(not path.name.startswith(".") for path in folder.iterdir())
    ):
        raise KisokuError(f"{folder} already holds something. Name a new or empty folder.")
    source = rulebook_folder(None)
    scratch = folder / f".{os.urandom(6).hex()}.tmp"
    try:
        shutil.copytree(shipped("schemas"), scratch / "schemas", copy_function=shutil.copyfile)
        (scratch / "schemas").chmod(0o755)  # an installed package may be read-only
        for file in source.rglob("*.yaml"):
            relative = file.relative_to(source)
            schema = "../" * (len(relative.parts) - 1) + "schemas/rulebook.schema.json"
            (scratch / relative).parent.mkdir(exist_ok=True, parents=True)
            (scratch / relative).write_bytes(with_schema(Document.read(file).text, schema).encode())
        return [entry.rename(folder / entry.name) for entry in sorted(scratch.iterdir())]
    except OSError as error:
        raise KisokuError(f"Cannot write {folder}: {error.strerror}.") from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)


@exact
def draft(books: Rulebooks, effective: Day, values: Mapping[str, str], cite: str, title: str = "") -> str:
    """A proposal's text, with each `was` filled in. A new table or list is given as YAML."""
    day, changes = as_date(effective), []
    if not cite.strip():
        raise KisokuError("A change needs a citation. Give the regulation's title and clause.")
    for path, value in values.items():
        found = books.show(path, on=day)
        if found[0].rule != path:
            raise KisokuError(f"{path} is a group of rules. Name one of them, such as {found[0].rule}.")
        old = found[0].source
        changes.append(
            {"rule": path, "was": body_data(old.body), "now": typed_value(path, value, old), "cite": cite}
        )
    owners = ", ".join(dict.fromkeys(path.removeprefix("shared.").split(".")[0] for path in values))
    heading = {
        "format": str(FORMAT),
        "title": title.strip() or f"Amendment to {owners}",
        "effective": str(day),
    }
    return yaml_text({**heading, "changes": changes})


def schema_link(books: Rulebooks, file: Path | None) -> str:
    """How a proposal saved as `file` finds its schema."""
    own = books.files.folder / "schemas" / "proposal.schema.json"
    if own.is_file():
        try:
            return Path(os.path.relpath(own, file.parent if file else ".")).as_posix()
        except ValueError:  # on another Windows drive
            return own.resolve().as_uri()
    return (shipped("schemas") / own.name).as_uri()


def adopt(proposal: Proposal, rulebooks: Folder, *, strict: bool = False) -> tuple[Path, list[Finding]]:
    """Files a sound proposal as a revision. Gives its new path, and the warnings."""
    if rulebooks is None:
        raise KisokuError(
            "Name your own rulebooks with --rulebooks. 'kisoku init DIR' makes a copy to adopt into."
        )
    files = read_files(rulebooks, proposal)
    folder, (document,) = files.folder, files.proposals
    if is_installed(folder):
        raise KisokuError(
            f"{folder} is part of an installed package. 'kisoku init DIR' makes a copy to adopt into."
        )
    if len(files.documents) < len(read_files(rulebooks, ()).documents):
        raise KisokuError(f"{document.name} is already one of the revisions in {folder}.")
    findings = validate(document, rulebooks=folder)
    heading = read_revision(document).heading
    if heading is None or (findings if strict else errors_in(findings)):
        raise InvalidRulebooks(findings)
    has_schema = (folder / "schemas" / "rulebook.schema.json").is_file()
    text = with_schema(document.text, "schemas/rulebook.schema.json" if has_schema else None)
    target = _file(folder, str(heading.day), text.encode())
    # Someone else may have adopted a clashing proposal while this one was being checked.
    if errors := errors_in(validate(rulebooks=folder)):
        target.unlink()
        raise InvalidRulebooks(errors)
    return target, [finding for finding in findings if finding.place.document == document]


def is_installed(folder: Path) -> bool:
    path = folder.resolve()
    package = Path(__file__).resolve().parents[1]
    return path.is_relative_to(package) or not {"site-packages", "dist-packages"}.isdisjoint(path.parts)


def _file(folder: Path, day: str, data: bytes) -> Path:
    """Under a name that sorts after the day's other revisions."""
    stems = [path.name.split(".")[0].removeprefix(day) for path in folder.glob(f"{day}*")]
    number = max((int(stem[1:]) if re.fullmatch(r"-[0-9]{1,6}", stem) else 1 for stem in stems), default=0)
    while True:
        number += 1
        target = folder / (f"{day}.yaml" if number == 1 else f"{day}-{number}.yaml")
        try:
            write_atomically(target, data, overwrite=False)
        except FileExistsError:
            continue
        return target
