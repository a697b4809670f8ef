"""The record of a user's own rulebooks: making the copy, adopting, withdrawing, updating, and the log."""

from pathlib import Path

from kisoku.api.common import exact
from kisoku.record import adopting, folder, listing, updating, withdrawing
from kisoku.record.changing import Refused, is_installed, login_name
from kisoku.record.listing import LogRow
from kisoku.record.updating import Update
from kisoku.record.withdrawing import Withdrawal
from kisoku.rulebook.folder import rulebook_folder

__all__ = [
    "LogRow",
    "Refused",
    "Update",
    "Withdrawal",
    "adopt",
    "can_adopt",
    "find_revision",
    "init",
    "log",
    "login_name",
    "unlogged",
    "update",
    "withdraw",
]

init = exact(folder.init)
adopt = exact(adopting.adopt)
withdraw = exact(withdrawing.withdraw)
update = exact(updating.update)
log = exact(listing.log)
unlogged = exact(listing.unlogged)
find_revision = exact(listing.find_revision)


def can_adopt(rulebooks: Path | None) -> bool:
    """Says whether the rulebooks are the user's own. Refuses a folder that holds none."""
    rulebook_folder(rulebooks)
    return rulebooks is not None and not is_installed(rulebooks)
