"""Saved scenarios and uploads. An id is a hash of the content, so it always names the same thing."""

import hashlib
import json
import re
from functools import lru_cache
from pathlib import Path

from ...base import InputError, message
from ...scenario import Scenario
from ...storage import replacing, scenario_folder, upload_folder
from ..readers.scenarios import parse_scenario
from ..writers.scenarios import scenario_to_toml

ID_LENGTH = 20
_unsaved: dict[str, bytes] = {}


def save_scenario(scenario: Scenario) -> tuple[str, tuple[str, ...]]:
    """The id, and a warning if the scenario lasts only as long as this process."""
    scenario_id = _save(scenario_folder(), ".toml", scenario_to_toml(scenario))
    warning = message(
        "The folder {folder} cannot be written, so this scenario is kept in memory only and ends with "
        "the server. Download it from the Scenario page to keep it.",
        folder=scenario_folder(),
    )
    return scenario_id, (warning,) if scenario_id in _unsaved else ()


def id_of(scenario: Scenario) -> str:
    return _id_of(scenario_to_toml(scenario))


def open_scenario(scenario_id: str) -> Scenario:
    if not is_id(scenario_id):
        raise InputError(message("The scenario id in the address is not valid."))
    if (content := _load(scenario_folder(), ".toml", scenario_id)) is None:
        raise InputError(
            message(
                "This server has no scenario {scenario_id}. Ask its author for the TOML file.", scenario_id=scenario_id
            )
        )
    if _id_of(content) != scenario_id:
        raise InputError(
            message(
                "The file of scenario {scenario_id} is damaged or was edited. Upload it to use it as it is.",
                scenario_id=scenario_id,
            )
        )
    return _parsed(content, scenario_id)


def save_upload(content: bytes, name: str) -> str:
    """The file is one line with the name, as JSON, and then the content as it came."""
    return _save(upload_folder(), "", json.dumps(name).encode() + b"\n" + content)


def open_upload(upload_id: str) -> tuple[bytes, str]:
    """The content and the name."""
    stored = _load(upload_folder(), "", upload_id) if is_id(upload_id) else None
    if stored is None or _id_of(stored) != upload_id:
        raise InputError(message("This server does not have a file that the address names. Upload it again."))
    name, _, content = stored.partition(b"\n")
    return content, json.loads(name)


def _save(folder: Path, ending: str, content: bytes) -> str:
    content_id = _id_of(content)
    try:
        with replacing(folder / f"{content_id}{ending}") as draft:
            draft.write_bytes(content)
    except OSError:
        _unsaved[content_id] = content
    else:
        _unsaved.pop(content_id, None)
    return content_id


def _load(folder: Path, ending: str, content_id: str) -> bytes | None:
    try:
        return _unsaved.get(content_id) or (folder / f"{content_id}{ending}").read_bytes()
    except OSError:
        return None


def is_id(text: str) -> bool:
    return bool(re.fullmatch(f"[0-9a-f]{{{ID_LENGTH}}}", text))


def _id_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:ID_LENGTH]


_parsed = lru_cache(32)(parse_scenario)
