"""Where station lists come in: uploaded, or taken from the examples."""

import streamlit as st

from core import Station
from core.formats import to_csv
from core.formats.stations import station_table
from core.storage import DATA_FOLDER

from .address import widget_key
from .frame import download_file

EXAMPLES = {
    "Five sites across China": "stations-china.csv",
    "Six sites round the world": "stations-global.csv",
    "A single station": "stations-single.csv",
}
TEMPLATE = (
    Station(name="Sanya", latitude_deg=18.23, longitude_deg=109.02, altitude_m=20, min_elevation_deg=5, max_links=2),
    Station(name="Kashi", latitude_deg=39.47, longitude_deg=75.989),
)


def choose_station_files(label: str, *, several: bool = False) -> list[tuple[bytes, str]]:
    """The content and name of each upload, or of the chosen example."""
    left, right = st.columns([3, 2], gap="medium")
    label, key = f"{label} (CSV, text, Excel, JSON, KML, XML, SINEX, QTH or STK)", widget_key("stations")
    chosen = (
        left.file_uploader(label, accept_multiple_files=True, key=key)
        if several
        else [left.file_uploader(label, key=key)]
    )
    uploads = [(each.getvalue(), each.name) for each in chosen if each]
    example = right.selectbox("Or take an example", EXAMPLES, None, key=widget_key("example"), disabled=bool(uploads))
    with right:
        download_file("Download a template (CSV)", to_csv(station_table(TEMPLATE)), "stations-template.csv")
    if example and not uploads:
        return [((DATA_FOLDER / "examples" / EXAMPLES[example]).read_bytes(), EXAMPLES[example])]
    return uploads
