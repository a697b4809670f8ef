"""Makes a user's own folder of rulebooks, as a copy of the shipped ones."""

import os
import shutil
from pathlib import Path

from kisoku.errors import KisokuError
from kisoku.messages import say
from kisoku.record import changing
from kisoku.rulebook.copy.origin import ORIGIN, SCHEMAS, Shipment
from kisoku.rulebook.writing import with_schema

SCHEMA = f"{SCHEMAS}rulebook.schema.json"


def with_schema_link(name: str, text: str) -> str:
    """Points a revision at the schema in its folder, so that an editor can check it."""
    return text if name.startswith(SCHEMAS) else with_schema(text, "../" * name.count("/") + SCHEMA)


def init(folder: Path) -> list[Path]:
    """Copies the shipped rulebooks and schemas, with a list of what was copied. It copies all or nothing."""
    if folder.is_file() or any(not path.name.startswith(".") for path in folder.glob("*")):
        raise KisokuError(say("record.not-empty", folder=folder))
    shipment = Shipment.read()
    contents = {name: with_schema_link(name, text).encode() for name, text in shipment.texts.items()}
    scratch = folder / f".{os.urandom(6).hex()}.tmp"
    try:
        contents |= {ORIGIN: shipment.origin.text.encode(), **changing.git_settings(folder)}
        for name, data in contents.items():
            (scratch / name).parent.mkdir(exist_ok=True, parents=True)
            (scratch / name).write_bytes(data)
        return [entry.replace(folder / entry.name) for entry in sorted(scratch.iterdir())]
    except OSError as error:
        raise KisokuError(say("files.cannot-write", path=folder, reason=error.strerror)) from None
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
