"""Which satellites, links and programme constraints?"""

from collections import Counter

import streamlit as st

from core.base import _, counted, listed, message, plural, sentences, together
from core.formats import read_scenario, scenario_to_toml
from core.planning import historical_order
from core.programme import planned_rounds
from pages.parts.scenario import constellation_editor
from pages.parts.scenario.after_import import ask_about_inherited, offer_ages
from pages.parts.scenario.deliveries_form import edit_deliveries, show_stock_and_waits
from pages.parts.scenario.fleet_list import load_fleet_list
from pages.parts.scenario.parameter_form import edit_parameters
from pages.parts.scenario.programme_form import edit_programme
from pages.parts.scenario.spares_editor import edit_spares
from pages.shell.address import current_name, widget_key
from pages.shell.changing import switch_to
from pages.shell.frame import download_file, lazy_tabs, lead, open_page
from pages.shell.inputs import ask_for_file
from pages.shell.notices import refusals_shown
from pages.shell.orders import NO_BASELINE
from pages.shell.text import plain

scenario = open_page("scenario")
by_class = Counter(each.orbit for each in scenario.satellites).most_common()
feeders = sum(scenario.feeder_links_of(each) > 0 for each in scenario.satellites)
flown, failed = len(scenario.programme.launched), [scenario.fleet[index].name for index in scenario.failed]
answer = message(
    "This scenario replaces {satellites} in {launches}.",
    satellites=counted(len(scenario.satellites), "satellite"),
    launches=counted(planned_rounds(scenario), "launch", "launches"),
)
classes = together([message("{number} {orbit}", number=count, orbit=orbit) for orbit, count in by_class], ", ")
grounds = sentences(
    message("**{name}** has {classes}.", name=plain(current_name(scenario)), classes=classes),
    message("Links to the ground (feeder terminals) go on {feeders} of them.", feeders=feeders),
    plural("So far, {count:,} launch has flown.", "So far, {count:,} launches have flown.", flown) if flown else "",
    message("Failed: {names}.", names=plain(listed(failed, 8))) if failed else "",
    "" if historical_order(scenario) else NO_BASELINE,
)
lead(answer, grounds)

with st.container(gap="xsmall"), refusals_shown():
    offer_ages(scenario)
    ask_about_inherited(scenario)

# Every tab is filled, so that an upload outlasts a look at another.
programme, deliveries, satellites, spares, orbits, fleet, walker, parameters, file = lazy_tabs(
    {
        "programme": _("Programme"),
        "deliveries": _("Deliveries"),
        "satellites": _("Satellites"),
        "spares": _("Spares"),
        "orbit-file": _("Orbit file"),
        "fleet-list": _("Fleet list"),
        "walker-pattern": _("Walker pattern"),
        "parameters": _("Parameters"),
        "save-and-share": _("Save and share"),
    },
    "scenario_tab",
)
with parameters:
    edit_parameters(scenario)
with programme:
    edit_programme(scenario)
with deliveries:
    edit_deliveries(scenario)
with satellites:
    constellation_editor.edit_satellites(scenario)
with spares:
    edit_spares(scenario)
with orbits:
    constellation_editor.load_orbit_file(scenario)
with fleet:
    load_fleet_list(scenario)
with walker:
    constellation_editor.add_walker_pattern(scenario)
with file:
    st.markdown(
        _(
            "The address of this page names this scenario: bookmark it, or send it to anyone who can reach this "
            "server. An edit makes a new address, so it changes nothing for others. To move to another machine, use "
            "the file."
        )
    )
    # With the strategy spelt out, every command gives the plan that is on the screen.
    named = scenario.with_programme(strategy="greedy") if scenario.strategy == "greedy" else scenario
    download_file(_("Download the scenario (TOML)"), scenario_to_toml(named), "scenario.toml")
    upload = ask_for_file(_("Upload a scenario (TOML)"), key=widget_key("scenario"))
    if upload:
        with refusals_shown(of_a_file=True):
            reading = read_scenario(upload.getvalue(), upload.name)
            switch_to(reading.scenario, message("{file} is now the scenario.", file=upload.name), reading.notes)
# Last, since it needs a plan, and this is the page on which a scenario is mended that has none.
if deliveries.open:
    with deliveries:
        show_stock_and_waits(scenario)
