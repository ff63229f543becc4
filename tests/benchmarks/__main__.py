"""`python -m tests.benchmarks [NAME ...]` prints figures against their targets, and exits 1 on a miss.

Most targets leave room for a machine that is twice as slow as the one in the manual.
"""

import sys

from . import commands, files, languages, pages, peers, scale, solver

BENCHMARKS = {
    "commands": commands.main_commands,
    "programme": commands.real_programmes,
    "next-launch": commands.next_launch,
    "options": commands.options,
    "changes": commands.changes,
    "briefing": commands.briefings,
    "steady": commands.steady_schedule,
    "fleet-list": files.fleet_list,
    "first-page": pages.first_page,
    "controls": pages.controls,
    "pages": pages.other_pages,
    "languages": languages.against_english_alone,
    "scale": scale.growth,
    "solver": solver.solver_alone,
    "peers": peers.ground_visibility,
    "peer-pdop": peers.pdop,
}


def main(names):
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(f"Unknown benchmark {', '.join(unknown)}. Choose from {', '.join(BENCHMARKS)}.")
    missed = False
    for name in names or BENCHMARKS:
        for figure in BENCHMARKS[name]():
            print(figure, flush=True)
            missed |= figure.missed
    sys.exit(missed)


if __name__ == "__main__":
    main(sys.argv[1:])
