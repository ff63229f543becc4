"""Where station lists come in: uploaded, or taken from the examples."""

import streamlit as st

from core import Station
from core.base import listed
from core.formats import station_table, to_csv
from core.storage import DATA_FOLDER

from .address import widget_key
from .drafts import Draft
from .frame import download_file
from .text import plain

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
    was_here = key in st.session_state
    chosen = (
        left.file_uploader(label, accept_multiple_files=True, key=key)
        if several
        else [left.file_uploader(label, key=key)]
    )
    uploads = [(each.getvalue(), each.name) for each in chosen if each]
    if several:
        with left:
            uploads = _kept(uploads, was_here=was_here)
    example = right.selectbox("Or take an example", EXAMPLES, None, key=widget_key("example"), disabled=bool(uploads))
    with right:
        download_file("Download a template (CSV)", to_csv(station_table(TEMPLATE)), "stations-template.csv")
    if example and not uploads:
        return [((DATA_FOLDER / "examples" / EXAMPLES[example]).read_bytes(), EXAMPLES[example])]
    return uploads


def forget_station_files() -> None:
    st.session_state.pop("station_files", None)
    _upload_draft().end()


def _kept(uploads: list[tuple[bytes, str]], *, was_here: bool) -> list[tuple[bytes, str]]:
    """An uploader is empty after a visit to another page, so its files are kept until they are applied or discarded."""
    files, are_orphans = st.session_state.get("station_files", ([], False))
    are_orphans = not uploads and bool(files) and (are_orphans or not was_here)
    if not (uploads or are_orphans):
        forget_station_files()
        return []
    st.session_state["station_files"] = uploads or files, are_orphans
    _upload_draft().begin()
    if are_orphans:
        names = listed([name for _, name in files], 3)
        st.button(f"Discard {plain(names)}", icon=":material/close:", on_click=forget_station_files)
    return uploads or list(files)


def _upload_draft() -> Draft:
    return Draft("the station list", "stations", None)
