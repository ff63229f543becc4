"""`python -m tests.benchmarks [NAME ...]` prints figures against their targets, and exits 1 on a miss."""

import sys

from . import answers, dashboard, links, peers, planning, release, risk, scale, studies, sweep

BENCHMARKS = {
    "search": planning.search,
    "plan": planning.plan_command,
    "evaluate": planning.evaluate_command,
    "controls": answers.controls,
    "pages": answers.risk_and_studies,
    "slider": dashboard.map_sliders,
    "new-stations": dashboard.new_station_list,
    "visitors": dashboard.four_visitors,
    "stopping": dashboard.stopping,
    "sweep": sweep.every_edit,
    "edits": sweep.seeded_edits,
    "release": release.against_release,
    "geometry": scale.geometry,
    "samples": planning.sample_inputs,
    "horizon": studies.whole_sequence,
    "balanced": studies.balanced_plan,
    "large-horizon": studies.large_whole_sequence,
    "studies": studies.each_study,
    "risk": risk.simulation,
    "chance": risk.chance_and_calendars,
    "steady": links.steady_schedule,
    "briefing": studies.briefing,
    "large": scale.large_example,
    "scale": scale.growth,
    "peer-pdop": peers.pdop,
    "peers": peers.ground_visibility,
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
