"""The largest fleet lists that are accepted: wide as CelesTrak's SATCAT, and narrow, with three times the rows."""

from datetime import date, timedelta

from core.scenario.limits import MAX_FILE_BYTES

from .measure import Figure, cold_home, command_cost

SHAPES = {
    "as the SATCAT": (
        "OBJECT_NAME,OBJECT_ID,NORAD_CAT_ID,OBJECT_TYPE,OPS_STATUS_CODE,OWNER,LAUNCH_DATE,LAUNCH_SITE,DECAY_DATE,"
        "PERIOD,INCLINATION,APOGEE,PERIGEE,RCS,DATA_STATUS_CODE,ORBIT_CENTER,ORBIT_TYPE\n",
        "OBJECT {number},{day.year}-001A,{number},PAY,+,PRC,{day},XICLF,,773.2,55.1,21550,21500,,,EA,ORB\n",
    ),
    "of three columns, with the month first": ("name,norad,launched\n", "OBJECT {number},{number},{day:%m/%d/%Y}\n"),
}


def largest_list(header, row):
    lines, size = [header], len(header)
    for number in range(1, MAX_FILE_BYTES):
        line = row.format(number=number, day=date(1960, 1, 1) + timedelta(number * 0.45 % 24_000))
        if (size := size + len(line)) > MAX_FILE_BYTES:
            break
        lines.append(line)
    return "".join(lines)


def fleet_list():
    with cold_home() as home:
        command_cost("visibility")
        for shape, (header, row) in SHAPES.items():
            (home / "fleet.csv").write_text(largest_list(header, row))
            cost_s, peak_mb = command_cost("visibility", "--fleet", home / "fleet.csv")
            yield Figure(f"a fleet list of 5 MB, {shape}, whole command", cost_s, "s", at_most=5)
            yield Figure("its peak memory", peak_mb, "MB", at_most=500)
