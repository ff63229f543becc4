"""The largest fleet lists that are accepted: wide as CelesTrak's SATCAT, and narrow, with three times the rows."""

from datetime import date, timedelta

from core.scenario.limits import MAX_FLEET_BYTES

from .measure import Figure, cold_home, command_cost

SHAPES = {
    "as the SATCAT": (
        "OBJECT_NAME,OBJECT_ID,NORAD_CAT_ID,OBJECT_TYPE,OPS_STATUS_CODE,OWNER,LAUNCH_DATE,LAUNCH_SITE,DECAY_DATE,"
        "PERIOD,INCLINATION,APOGEE,PERIGEE,RCS,DATA_STATUS_CODE,ORBIT_CENTER,ORBIT_TYPE\n",
        "OBJECT {number},{day.year}-001A,{number},PAY,+,PRC,{day},XICLF,,773.2,55.1,21550,21500,,,EA,ORB\n",
    ),
    "of three columns, with the month first": ("name,norad,launched\n", "OBJECT {number},{number},{day:%m/%d/%Y}\n"),
}


def list_of(most_bytes, header, row):
    lines, size = [header], len(header)
    for number in range(1, most_bytes):
        line = row.format(number=number, day=date(1960, 1, 1) + timedelta(number * 0.45 % 24_000))
        if (size := size + len(line)) > most_bytes:
            break
        lines.append(line)
    return "".join(lines)


def fleet_list():
    with cold_home() as home:
        command_cost("visibility")
        for shape, (header, row) in SHAPES.items():
            costs = []
            for size_bytes in (MAX_FLEET_BYTES // 5, MAX_FLEET_BYTES):
                (home / "fleet.csv").write_text(list_of(size_bytes, header, row))
                costs.append(command_cost("visibility", "--fleet", home / "fleet.csv"))
            (small_s, _), (large_s, peak_mb) = costs
            yield Figure(f"a fleet list of 5 MB, {shape}, whole command", small_s, "s", at_most=5)
            yield Figure(f"one of 25 MB ({large_s:.1f} s), against that", large_s / small_s, "×", at_most=6)
            yield Figure("its peak memory", peak_mb, "MB", at_most=1_000)
