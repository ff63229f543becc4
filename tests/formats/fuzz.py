"""`python -m tests.formats.fuzz MUTANTS` feeds damaged files to every reader, under a cap on memory and time.

It fails on anything but a reading or an InputError, and prints how many there were of each.
"""

import io
import random
import re
import resource
import sys
import zipfile
from collections import Counter

from core import InputError, load_scenario
from core.formats.readers.fleets import parse_fleet
from core.formats.readers.orbits import parse_orbits
from core.formats.readers.scenarios import parse_scenario
from core.formats.readers.sequences import parse_sequence
from core.formats.readers.stations import parse_stations
from tests.formats.test_orbits import FORMS as ORBIT_FORMS
from tests.formats.test_station_rules import random_rows
from tests.formats.test_stations import FORMS as STATION_TEXTS, zipped
from tests.support.files import CASES, ROOT
from tests.support.station_forms import FORMS, written

MOST_BYTES, MOST_PROCESSOR_S = 3_000_000_000, 600
ODDITIES = [
    b"",
    b"-",
    b"nan",
    b"1e999",
    b"9" * 400,
    b"0",
    b"-0",
    b'"',
    b"\n",
    b",",
    b" ",
    b"\x00",
    b"\xff",
    b"[" * 2_000,
]
ODDITIES += [
    b"null",
    b"{}",
    b"[]",
    b"<a>",
    "°".encode(),
    "西".encode(),
    "²".encode(),
    b"1 " * 300,
    b".",
    b"1e-999",
    b"99999999",
]


def mutated(content, rng):
    if content.startswith(b"PK") and rng.random() < 0.8:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        name = rng.choice([name for name in parts if re.search("sheet1|content|workbook.xml$", name)])
        return zipped(parts | {name: mutated(parts[name], rng)})
    for _ in range(rng.randint(1, 3)):
        pieces = rng.choice([re.findall(rb"(?s)[\w.]+|.", content), content.splitlines(keepends=True)]) or [b""]
        at = rng.randrange(len(pieces))
        end = at + rng.choice([0, 1, 1, 1, 3, 1_000])
        pieces[at:end] = [rng.choice([rng.choice(ODDITIES), rng.choice(pieces), pieces[at] * 3, rng.randbytes(1)])]
        content = b"".join(pieces)
    return content


def fixtures():
    scenario, rows = load_scenario(), random_rows(random.Random(1))
    readers = {
        "stations": lambda content: parse_stations(content, "file"),
        "orbits": lambda content: parse_orbits(content, "file", scenario),
        "sequences": lambda content: parse_sequence(content, "file", scenario),
    }
    yield from (
        (readers[path.parent.name], path.read_bytes())
        for path in sorted(CASES.glob("*/*"))
        if path.parent.name in readers
    )
    terns, files = load_scenario(CASES / "files" / "terns.toml"), CASES / "files"
    for name in ("catalogue.csv", "satellites.snx"):
        yield lambda content: parse_fleet(content, "file", terns), (files / name).read_bytes()
    yield from ((readers["orbits"], (files / name).read_bytes()) for name in ("tle-objects.json", "omm-groups.json"))
    yield readers["sequences"], (files / "sequence.json").read_bytes()
    yield from ((readers["stations"], written(form, rows)) for form in FORMS)
    yield from ((readers["stations"], text.encode()) for text in STATION_TEXTS.values())
    yield from ((readers["orbits"], text.encode()) for text in ORBIT_FORMS.values())
    yield lambda content: parse_scenario(content, "file"), (ROOT / "data" / "default.toml").read_bytes()


def main(mutants):
    resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES, MOST_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_PROCESSOR_S, MOST_PROCESSOR_S))
    outcomes = Counter()
    for number, (read, content) in enumerate(fixtures()):
        # A workbook costs a process.
        for seed in range(mutants // 8 if content.startswith(b"PK") else mutants):
            mutant = mutated(content, random.Random(1_000_000 * number + seed))
            try:
                read(mutant)
                outcomes["read"] += 1
            except InputError:
                outcomes["refused"] += 1
            except Exception as error:
                outcomes["crashed"] += 1
                print(f"{error!r:.200} from {mutant!r:.400}", file=sys.stderr)
    print(outcomes["read"], outcomes["refused"], outcomes["crashed"])


if __name__ == "__main__":
    main(int(sys.argv[1]))
