"""Where station lists come in: uploaded, or taken from the examples."""

from collections.abc import Callable, Iterable

import streamlit as st

from core import Station
from core.base import _, message
from core.formats import open_upload, save_upload, station_table, to_csv
from core.storage import DATA_FOLDER

from .address import widget_key
from .corrections import corrections_parameter
from .frame import download_file
from .history import go_to
from .inputs import ask_for_file
from .notices import refusals_shown
from .text import labels_of

File = tuple[bytes, str]
"""The content and the name."""
EXAMPLES = {
    "stations-china.csv": message("Five sites across China"),
    "stations-global.csv": message("Six sites round the world"),
    "stations-single.csv": message("A single station"),
}
TEMPLATE = (
    Station(name="Sanya", latitude_deg=18.23, longitude_deg=109.02, altitude_m=20, min_elevation_deg=5, max_links=2),
    Station(name="Kashi", latitude_deg=39.47, longitude_deg=75.989),
)


def ask_for_station_files(label: str, on_files: Callable[[list[File]], None], *, several: bool) -> None:
    """`on_files` gets the uploads, or the example that was chosen."""
    upload_key, example_key = widget_key("stations"), widget_key("example")

    def take_uploads() -> None:
        chosen = st.session_state[upload_key]
        on_files([(each.getvalue(), each.name) for each in (chosen if several else [chosen]) if each])

    def take_example() -> None:
        name = st.session_state[example_key]
        on_files([((DATA_FOLDER / "examples" / name).read_bytes(), name)])

    with st.container(horizontal=True, vertical_alignment="bottom"):
        kinds = _("CSV, text, Excel, JSON, KML, XML, SINEX, QTH or STK")
        ask_for_file(label, accept_multiple_files=several, key=upload_key, help=kinds, on_change=take_uploads)
        st.selectbox(
            _("Or take an example"),
            EXAMPLES,
            None,
            labels_of(EXAMPLES),
            example_key,
            placeholder="",
            on_change=take_example,
            width=240,
        )
        download_file(_("Template (CSV)"), to_csv(station_table(TEMPLATE)), "stations-template.csv")


def files_in_address(parameter: str) -> dict[str, File]:
    """By id. They are stored on the server, so that they outlast a reload."""
    files = {}
    for upload_id in filter(None, st.query_params.get(parameter, "").split(".")):
        with refusals_shown():
            files[upload_id] = open_upload(upload_id)
    return files


def put_in_address(parameter: str, files: Iterable[File]) -> None:
    """For callbacks."""
    ids = dict.fromkeys(save_upload(*each) for each in files)
    gone = set(st.query_params.get(parameter, "").split(".")).difference(ids)
    address = st.query_params.to_dict() | dict.fromkeys(map(corrections_parameter, gone), "")
    go_to(address | {parameter: ".".join(ids)}, "")
