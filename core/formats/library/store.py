"""Saved scenarios. An id is a hash of the content, so it always names the same scenario."""

import hashlib
import re
from functools import lru_cache

from ...base import InputError
from ...scenario import Scenario
from ...storage import replacing, scenario_folder
from ..readers.scenarios import parse_scenario
from ..writers.scenarios import scenario_to_toml

ID_LENGTH = 20
_unsaved: dict[str, bytes] = {}


def save_scenario(scenario: Scenario) -> tuple[str, tuple[str, ...]]:
    """The id, and a warning if the scenario lasts only as long as this process."""
    content = scenario_to_toml(scenario)
    scenario_id = _id_of(content)
    try:
        with replacing(scenario_folder() / f"{scenario_id}.toml") as draft:
            draft.write_bytes(content)
    except OSError:
        _unsaved[scenario_id] = content
        return scenario_id, (
            f"The folder {scenario_folder()} cannot be written, so this scenario is kept in memory only and ends "
            "with the server. Download it from the Scenario page to keep it.",
        )
    return scenario_id, ()


def id_of(scenario: Scenario) -> str:
    return _id_of(scenario_to_toml(scenario))


def open_scenario(scenario_id: str) -> Scenario:
    if not re.fullmatch(f"[0-9a-f]{{{ID_LENGTH}}}", scenario_id):
        raise InputError("The scenario id in the address is not valid.")
    try:
        content = _unsaved.get(scenario_id) or (scenario_folder() / f"{scenario_id}.toml").read_bytes()
    except OSError:
        raise InputError(f"This server has no scenario {scenario_id}. Ask its author for the TOML file.") from None
    if _id_of(content) != scenario_id:
        raise InputError(f"The file of scenario {scenario_id} is damaged or was edited. Upload it to use it as it is.")
    return _parsed(content, scenario_id)


def _id_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:ID_LENGTH]


_parsed = lru_cache(32)(parse_scenario)
