"""What does ageing, a lost station or another terminal cost?"""

from typing import Any

import streamlit as st

from core.base import _, translated
from core.programme import overrun_is_known
from core.studies import STATION_STUDIES, StudyKind, is_long_study, without_overrun_limit
from pages.parts.studies.view import STUDIES, TABS, ask_for_sites, offer_station_options, show_charts, show_table
from pages.shell import results
from pages.shell.address import view_in_address
from pages.shell.frame import download_table, lead, open_page, show_warnings
from pages.shell.text import NO_DATES, labels_of, plain

scenario = open_page("studies")
answer = st.empty()
bound = view_in_address("tab", TABS, "overrun")
titles = labels_of({kind: title for kind, (title, _question) in STUDIES.items()})
kind: StudyKind = st.segmented_control(
    _("Study"), STUDIES, format_func=titles, required=True, label_visibility="collapsed", wrap=True, **bound
)
question = STUDIES[kind][1]
with answer:
    lead(question)

subject, strategy = scenario, "horizon" if kind in STATION_STUDIES else scenario.strategy
options: dict[str, Any] = {"strategy": strategy}
if kind == "overrun":
    # The curve covers every limit, so choosing a point does not compute it again.
    subject = without_overrun_limit(scenario)
    if not overrun_is_known(scenario):
        st.info(translated(NO_DATES))
        st.stop()
if kind == "sites":
    if not (sites := ask_for_sites()):
        st.info(_("Upload a list of candidate sites, or take an example, to rank them."))
        st.stop()
    options |= sites
is_long = is_long_study(kind, subject, strategy, len(options.get("sites", ())))
if is_long and not st.toggle(_("Run this study"), key=f"run_{kind}_{hash((subject, *options.values()))}"):
    st.info(_("A study makes many plans, which can take minutes for this scenario. You can stop it at any time."))
    st.stop()

if kind == "overrun":
    with results.overrun_curve.begun(subject):
        baselines = results.overrun_baselines(scenario)
        study = results.overrun_study(scenario, results.overrun_curve(subject), baselines)
else:
    study = results.study(kind, subject, **options)
with answer:
    lead(plain(study.headline) or question)
st.markdown(plain(study.summary))
show_warnings(study.warnings)
if kind in STATION_STUDIES and study.options:
    offer_station_options(scenario, study)
show_charts(kind, study)
show_table(scenario, study)
download_table(study.table(), f"study-{kind}.csv")
