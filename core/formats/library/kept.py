"""The scenarios that visitors have kept under a name.

Each entry is a file of its own, so two visitors who keep at once never write to the same one. An entry
only points at a saved scenario, whose links therefore outlast it.
"""

import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path

from pydantic import AwareDatetime, ValidationError

from ...base import InputError, distinct_name, message, natural_key
from ...scenario import Input, Scenario, Strategy
from ...scenario.validation import Name
from ...storage import library_folder, replacing
from .store import save_scenario


class KeptScenario(Input):
    name: Name
    scenario_id: str
    strategy: Strategy
    own_order: str = ""
    """As in a page's address."""
    approval_id: str = ""
    kept_utc: AwareDatetime


def kept_scenarios() -> tuple[dict[str, KeptScenario], tuple[str, ...]]:
    """By key, in order of name; and a warning for each entry that cannot be read."""
    entries, warnings = {}, []
    for path in library_folder().glob("*.json"):
        try:
            entries[path.stem] = KeptScenario.model_validate_json(path.read_bytes())
        except FileNotFoundError:  # Another visitor has just removed it.
            continue
        except (OSError, ValidationError):
            warnings.append(message("The library's file {name} cannot be read, and is left out.", name=path.name))
    in_order = sorted(entries.items(), key=lambda each: (natural_key(each[1].name), each[1].kept_utc))
    return dict(in_order), tuple(warnings)


def keep_scenario(
    name: str, scenario: Scenario, strategy: Strategy, own_order: str = "", approval_id: str = ""
) -> KeptScenario:
    """Nothing is replaced: a name that is taken gets a number, and an exact repeat adds nothing."""
    scenario_id, unsaved = save_scenario(scenario)
    if unsaved:
        raise InputError(unsaved[0])
    values = {"name": name, "scenario_id": scenario_id, "strategy": strategy, "own_order": own_order}
    entry = KeptScenario.parse(values | {"approval_id": approval_id, "kept_utc": datetime.now(UTC)})
    for other in kept_scenarios()[0].values():
        if other.model_copy(update={"kept_utc": entry.kept_utc}) == entry:
            return other
    return _write(uuid.uuid4().hex, entry)


def rename_kept(key: str, name: str) -> KeptScenario:
    if not (entry := kept_scenarios()[0].get(key)):
        raise InputError(message("That scenario has just been removed from the library."))
    return _write(key, KeptScenario.parse(entry.model_dump() | {"name": name}))


def remove_kept(key: str) -> None:
    with _file_of(key) as path:
        path.unlink(missing_ok=True)


def restore_kept(key: str, entry: KeptScenario) -> KeptScenario:
    """Undoes `remove_kept`."""
    return _write(key, entry)


def _write(key: str, entry: KeptScenario) -> KeptScenario:
    taken = {other.name for other_key, other in kept_scenarios()[0].items() if other_key != key}
    entry = entry.model_copy(update={"name": distinct_name(entry.name, taken)})
    with _file_of(key) as path, replacing(path) as draft:
        draft.write_bytes(entry.model_dump_json(indent=1).encode())
    return entry


@contextmanager
def _file_of(key: str) -> Iterator[Path]:
    try:
        yield library_folder() / f"{key}.json"
    except OSError as error:
        raise InputError(
            message(
                "The library's folder {folder} cannot be written ({cause}).",
                folder=library_folder(),
                cause=error.strerror,
            )
        ) from None
