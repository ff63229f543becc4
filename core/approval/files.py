"""Approved plans as files, those that a server keeps, and the programme that was last approved or recorded on it."""

import json
from contextlib import suppress
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Literal

from ..base import InputError, message
from ..formats.library.store import is_id
from ..formats.readers.files import read_file, refuse_if_too_large
from ..formats.readers.text import decode
from ..scenario import Input
from ..scenario.validation import Name
from ..storage import approval_folder, last_programme_file, replacing
from .snapshot import Approval

FORMAT = Approval.model_fields["format"].default


class LastProgramme(Input):
    format: Literal[1] = 1
    name: Name
    event: Literal["approved", "recorded"]
    day: date
    scenario_id: str
    approval_id: str = ""


def read_approval(approved: Approval | str | Path) -> Approval:
    return approved if isinstance(approved, Approval) else parse_approval(*read_file(approved))


@lru_cache(64)  # Every run of a page reads those that are kept.
def parse_approval(content: bytes, name: str) -> Approval:
    refuse_if_too_large(content, name)
    try:
        values = json.loads(decode(content, name)[0])
    except (ValueError, RecursionError) as error:
        cause = f" ({error})" if isinstance(error, json.JSONDecodeError) else ""
        raise _damaged(name, message("it is not valid JSON{detail}.", detail=cause)) from None
    if not (isinstance(values, dict) and "format" in values):
        raise InputError(message("{name} is not an approved plan: it has no format number.", name=name))
    if isinstance(values["format"], int) and values["format"] > FORMAT:
        raise InputError(
            message(
                "{name} has format {found}, but this release reads format {known}. "
                "Please open it with a newer release of Launch Order.",
                name=name,
                found=values["format"],
                known=FORMAT,
            )
        )
    try:
        return Approval.parse(values)
    except InputError as error:
        raise _damaged(name, str(error)) from None


def _damaged(name: str, cause: str) -> InputError:
    return InputError(message("{name} is damaged, or is not an approved plan: {cause}", name=name, cause=cause))


def keep_approval(approval: Approval) -> str:
    """Gives its id. Nothing is replaced, since another content has another id."""
    try:
        with replacing(approval_folder() / f"{approval.id}.json") as draft:
            draft.write_bytes(approval.json_bytes())
    except OSError as error:
        refusal = message(
            "The folder {folder} cannot be written ({cause}).", folder=approval_folder(), cause=error.strerror
        )
        raise InputError(refusal) from None
    return approval.id


def open_approval(approval_id: str) -> Approval:
    if not is_id(approval_id):
        raise InputError(message("The id of the approved plan in the address is not valid."))
    if not (path := approval_folder() / f"{approval_id}.json").exists():
        raise InputError(
            message("This server does not have the approved plan {id}. Please upload its file.", id=approval_id)
        )
    return read_approval(path)


def kept_approvals() -> tuple[dict[str, Approval], tuple[str, ...]]:
    """By id, the last one first; and a warning for each that cannot be read."""
    approvals, warnings = {}, []
    for path in sorted(approval_folder().glob("*.json"), key=lambda each: each.lstat().st_mtime, reverse=True):
        try:
            approvals[path.stem] = read_approval(path)
        except InputError as error:
            warnings.append(str(error))
    return approvals, tuple(warnings)


def remember_programme(programme: LastProgramme | None) -> None:
    """It is only an offer to later visitors, so a folder that cannot be written refuses nothing."""
    with suppress(OSError):
        if programme is None:
            last_programme_file().unlink()
            return
        with replacing(last_programme_file()) as draft:
            draft.write_bytes(programme.model_dump_json(indent=1).encode())


def last_programme() -> LastProgramme | None:
    try:
        return LastProgramme.model_validate_json(last_programme_file().read_bytes())
    except (OSError, ValueError):
        return None
