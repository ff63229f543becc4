"""A table of stations, written in every form that is read. A row maps headings to values."""

import csv
import io
import json
from xml.sax.saxutils import escape, quoteattr

import openpyxl


def delimited(rows, delimiter=",", point="."):
    text = io.StringIO()
    cells = [
        [str(cell).replace(".", point) if isinstance(cell, float) else cell for cell in row.values()] for row in rows
    ]
    csv.writer(text, delimiter=delimiter).writerows([list(rows[0]), *cells])
    return text.getvalue()


def aligned(rows):
    return "".join(
        "".join(f"{cell:<16}" for cell in line) + "\n" for line in (rows[0], *(row.values() for row in rows))
    )


def workbook(rows):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for line in (rows[0], *(row.values() for row in rows)):
        book.active.append(list(line))
    book.save(content)
    return content.getvalue()


def properties(row):
    return {key: cell for key, cell in row.items() if key not in ("lat", "lon", "height")}


def geojson(rows):
    points = ({"type": "Point", "coordinates": [row["lon"], row["lat"], row["height"]]} for row in rows)
    features = [{"geometry": point, "properties": properties(row)} for point, row in zip(points, rows, strict=True)]
    return json.dumps({"type": "FeatureCollection", "features": features})


def kml(rows):
    def placemark(row):
        data = "".join(f'<Data name="{key}"><value>{cell}</value></Data>' for key, cell in properties(row).items())
        point = f"<Point><coordinates>{row['lon']},{row['lat']},{row['height']}</coordinates></Point>"
        return f"<Placemark><name>{row['name']}</name><ExtendedData>{data}</ExtendedData>{point}</Placemark>"

    return f"<kml>{''.join(map(placemark, rows))}</kml>"


def xml(rows, site):
    return f"<network><title>Ours</title><sites>{''.join(map(site, rows))}</sites></network>"


def with_children(row):
    return f"<site>{''.join(f'<{key}>{escape(str(cell))}</{key}>' for key, cell in row.items())}</site>"


def with_attributes(row):
    return f"<site {' '.join(f'{key}={quoteattr(str(cell))}' for key, cell in row.items())}/>"


def parts(angle_deg):
    minutes, seconds = divmod(round(abs(angle_deg) * 3600), 60)
    return *divmod(minutes, 60), seconds


def with_angles(rows, columns):
    """`columns` turns an axis, its size in degrees, minutes and seconds, and its hemisphere into columns."""

    def rewritten(key, cell):
        return (
            columns(key, *parts(cell), {"lat": "NS", "lon": "EW"}[key][cell < 0])
            if key in ("lat", "lon")
            else {key: cell}
        )

    return delimited([{k: v for key, cell in row.items() for k, v in rewritten(key, cell).items()} for row in rows])


def sinex(rows):
    def angle(angle_deg):
        degrees, minutes, seconds = parts(angle_deg)
        return f"{'-' * (angle_deg < 0) + str(degrees):>3} {minutes:2} {seconds:4.1f}"

    sites = (
        f" {r['name'][:4]:4}  A 99901M001 P {'Bay 7':22} {angle(r['lon'] % 360)} {angle(r['lat'])} {r['height']:7.1f}"
        for r in rows
    )
    return "\n".join(["%=SNX 2.02", "+SITE/ID", *sites, "-SITE/ID", "%ENDSNX"])


STK = (
    "BEGIN Facility\nName {name}\nEcfLatitude {lat:.12e}\nEcfLongitude {lon:.12e}\nEcfAltitude {height}\nEND Facility\n"
)
FORMS = {
    "csv": delimited,
    "german": lambda rows: delimited(rows, ";", ","),
    "utf-16 tabs": lambda rows: delimited(rows, "\t").encode("utf-16"),
    "aligned": aligned,
    "single spaces": lambda rows: "\n".join(" ".join(line.split()) for line in aligned(rows).splitlines()),
    "workbook": workbook,
    "json": json.dumps,
    "json by name": lambda rows: json.dumps(
        {row["name"]: {k: v for k, v in row.items() if k != "name"} for row in rows}
    ),
    "geojson": geojson,
    "kml": kml,
    "xml children": lambda rows: xml(rows, with_children),
    "xml attributes": lambda rows: xml(rows, with_attributes),
    "dms": lambda rows: with_angles(rows, lambda axis, d, m, s, side: {axis: f"{d}°{m}'{s}\"{side}"}),
    "ddmmss": lambda rows: with_angles(
        rows, lambda axis, d, m, s, side: {f"{axis} (ddmmss)": f"{d}{m:02}{s:02}{side}"}
    ),
    "dd.mmss": lambda rows: with_angles(
        rows, lambda axis, d, m, s, side: {f"{axis} (dd.mmss)": f"{d}.{m:02}{s:02}{side}"}
    ),
    "four columns": lambda rows: with_angles(
        rows, lambda axis, d, m, s, side: {f"{axis}_deg": d, f"{axis}_min": m, f"{axis}_sec": s, f"{axis}_dir": side}
    ),
    "sinex": sinex,
    "stk": lambda rows: "stk.v.12.0\n" + "".join(STK.format(**row) for row in rows),
    "qth": lambda rows: "".join(
        "[QTH]\nLOCATION={name}\nLAT={lat}\nLON={lon}\nALT={height}\n".format(**row) for row in rows
    ),
}


def written(form, rows):
    content = FORMS[form](rows)
    return content if isinstance(content, bytes) else content.encode()
