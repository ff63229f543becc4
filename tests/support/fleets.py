"""Whole scenarios drawn at random."""

import random
from datetime import date, timedelta

from core.options import planned_option
from core.programme import FlownLaunch, standing_of, with_record
from tests.reference.calendar import as_of, launch_dates, plane_of

from .enumeration import all_orders
from .scenarios import random_subset, stations_at


def random_fleet(bds3, seed):
    """Seven satellites, with flown rounds, failures, spares, limits, a calendar and stations all drawn together."""
    rng = random.Random(seed)
    launch_size = rng.choice([1, 2, 2, 3])
    scenario = random_subset(bds3, seed, meos=4 if launch_size == 1 else 5).changed(
        classes={"MEO": {"launch_size": launch_size}, "GEO": {"launch_size": rng.choice([1, 1, 2])}},
        stations=stations_at(*((rng.uniform(-30, 45), rng.uniform(60, 150)) for _ in range(rng.randint(1, 3)))),
    )
    names, pooled = [each.name for each in scenario.satellites], [s for s in scenario.satellites if s.orbit != "IGSO"]
    spares = [
        {"name": f"S{n}", "orbit": mate.orbit, "plane": mate.plane, "launch_date": rng.choice([None, date(2019, 1, 1)])}
        for n, mate in enumerate(rng.choices(pooled, k=rng.choice([0, 1, 2, 4])))
    ]
    failed = rng.sample(names + [each["name"] for each in spares], rng.choice([0, 0, 1, 2]))
    risk = {
        "out_of_service": failed,
        "wearout_mean_years": rng.choice([None, 12]),
        "required_satellites": len(names) - 1,
    }
    scenario = scenario.changed(spares=spares, risk=risk)

    some_order = [[names[index] for index in launch] for launch in rng.choice(all_orders(scenario))]
    rounds, flown = len(some_order), rng.choice([0, 0, 1, 2])
    days = sorted(rng.sample(range(900), rng.randint(max(flown, 1), rounds)))
    dates = [date(2027, 6, 1) + timedelta(each) for each in days]
    pinned_round = rng.randint(1, rounds)
    return scenario.with_programme(
        objective="balanced",
        service_weight=rng.choice([0.5, 3, 30]),
        launched=some_order[:flown],
        launch_dates=dates,
        interval_days=rng.choice([60, 200]),
        as_of=rng.choice([None, dates[max(flown - 1, 0)] + timedelta(rng.randrange(60))]),
        pinned={pinned_round: some_order[pinned_round - 1]} if rng.random() < 0.3 else {},
        deadline_round={
            name: rng.randint(min(flown + 2, rounds), rounds) for name in rng.sample(names, rng.randint(0, 2))
        },
        earliest_round={name: rng.randint(1, rounds - 1) for name in rng.sample(names, rng.randint(0, 1))},
        max_overrun_days=rng.choice([None, None, None, 700]),
    )


def real_programme(bds3, seed):
    """The same, and drawn with it: short and lost launches, kept and degraded satellites, factories, dated limits."""
    rng, scenario = random.Random(-seed), random_fleet(bds3, seed)
    programme, names = scenario.programme, [each.name for each in scenario.satellites]
    launched, lost = [list(launch) for launch in programme.launched], []
    if launched and len(launched[0]) > 1 and rng.random() < 0.7:
        lost.append({"launch_date": programme.launch_dates[0], "satellites": [launched[0].pop()]})
    elif len(launched) == 2 and len({plane_of(scenario.satellites[names.index(each[0])]) for each in launched}) == 1:
        launched = [launched[0] + launched[1]]  # More than a rocket should carry.
    waiting = [name for name in names if not any(name in launch for launch in launched)]
    if rng.random() < 0.4:
        day = programme.launch_dates[0] - timedelta(rng.randrange(100))
        lost.append({"launch_date": day, "satellites": [rng.choice(waiting)], "in_orbit": rng.random() < 0.5})

    def some_day(last_day):
        return date(2027, 6, 1) + timedelta(rng.randrange(last_day))

    lines = rng.choice([[], [["MEO"]], [["MEO"], ["GEO", "IGSO"]], [["MEO", "GEO", "IGSO"]], [["GEO"], ["IGSO"]]])
    deliveries = [
        {
            "orbits": orbits,
            "first": some_day(500),
            "per_year": rng.choice([1.5, 2, 4]),
            "stock": rng.choice([0, 0, 1, 2]),
        }
        for orbits in lines
    ]
    degraded = {each.name: rng.choice([0.2, 0.6]) for each in rng.sample(scenario.fleet, rng.choice([0, 1, 2]))}
    scenario = scenario.changed(deliveries=deliveries).with_risk(
        degraded=degraded, stand_down_days=rng.choice([0, 140])
    )
    has_other_sizes = launched != [list(launch) for launch in programme.launched]
    scenario = scenario.with_programme(
        launched=launched,
        lost=lost,
        keep_replaced=rng.random() < 0.5,
        closed_months=rng.sample(range(1, 13), rng.choice([0, 2, 7])),
        turnaround_days=rng.choice([None, None, 0, 90]),
        pinned={} if has_other_sizes else programme.pinned,
        max_overrun_days=programme.max_overrun_days and 1_200,
    )
    scenario = _with_rules_for_dates(scenario, seed)
    dates = launch_dates(scenario)[len(launched) :]

    def near_a_launch():
        return rng.choice(dates) + timedelta(rng.choice([-1, 0, 0, 1, 40]))

    return scenario.with_programme(
        deadline={name: near_a_launch() for name in rng.sample(names, rng.choice([0, 1, 2]))},
        not_before={name: near_a_launch() for name in rng.sample(names, rng.choice([0, 0, 1]))},
    )


def _with_rules_for_dates(scenario, seed):
    """Commissioning, a yearly limit, planned spares, an earliest launch and a finish date, each in about half."""
    rng, pooled = random.Random(f"dates {seed}"), [each for each in scenario.satellites if each.orbit != "IGSO"]
    scenario = scenario.with_programme(
        commissioning_days=rng.choice([0, 0, 40, 150]), max_launches_per_year=rng.choice([None, None, 1, 2, 3])
    )
    last_launch, today = launch_dates(scenario)[-1], as_of(scenario)
    days = [
        today + timedelta(rng.randint(1, (last_launch - today).days + 200)) for _ in range(rng.choice([0, 0, 1, 2]))
    ]
    planned = [
        {"name": f"P{n}", "orbit": mate.orbit, "plane": mate.plane, "launch_date": day}
        for n, (mate, day) in enumerate(zip(rng.choices(pooled, k=len(days)), days, strict=True))
    ]
    earliest_launch = rng.choice([None, today + timedelta(rng.randrange(400))])
    finish_by = max(last_launch + timedelta(rng.randint(-200, 400)), earliest_launch or today)
    return scenario.changed(spares=[*scenario.spares, *planned]).with_programme(
        earliest_launch=earliest_launch, finish_by=rng.choice([None, finish_by])
    )


def with_history(option, seed):
    """Its scenario after some records: launches that flew late or were lost, and satellites that failed."""
    rng = random.Random(f"history {seed}")
    for _ in range(rng.randint(1, 3)):
        scenario, ahead = option.scenario, option.plan.rounds_ahead
        today, launches = standing_of(scenario).as_of, []
        if len(ahead) > 1 and rng.random() < 0.8:
            today = ahead[0].launch_date + timedelta(rng.choice([0, 0, 20, 151]))
            names = tuple(each.name for each in ahead[0].satellites)
            lost = names[: rng.choice([0, 0, 0, 1, len(names)])]
            launches.append(FlownLaunch(names[len(lost) :], today, lost))
        today += timedelta(rng.choice([1, 1, 90]))
        old = [each.name for launch in ahead[1:] for each in launch.satellites]
        new = [name for launch in scenario.programme.launched for name in launch]
        failed = {*scenario.out_of_service, *rng.sample(old, min(len(old), rng.choice([0, 0, 1])))}
        if old and rng.random() < 0.3:
            scenario = scenario.with_risk(degraded={rng.choice(old): 0.5})
        failed_new = rng.sample(new, min(len(new), rng.choice([0, 0, 1])))
        option = planned_option(with_record(scenario, today, launches, sorted(failed), failed_new).scenario)
    return option.scenario
