"""Which option do we recommend, what does each cost, and how much funding is enough?"""

import streamlit as st

from core.advice import date_passed
from core.base import _
from core.options import common_end
from core.studies import options_study, title_of
from pages.parts.options.entries import choose_entries, describe_entries
from pages.parts.options.money_form import offer_prices
from pages.parts.options.view import show_funding_curve, show_options
from pages.shell import results
from pages.shell.frame import download_table, lead, link_to, open_page, say, show_warnings
from pages.shell.notices import refusals_shown
from pages.shell.text import plain

scenario, today = open_page("options"), results.today()
answer, tool_row = st.container(), st.container(horizontal=True, gap="xsmall")
with tool_row, refusals_shown():  # First, so that it is there even if the work is slow or stopped.
    offer_prices(scenario)
with answer:
    ours = results.planned(scenario)
    proposals = results.proposals(ours, today)
with tool_row:
    download_slot = st.container(width="content")
    entries = choose_entries(scenario)
study = options_study(proposals, entries=entries)
with download_slot:
    download_table(study.table(), "options.csv")
with answer:
    lead(plain(study.headline), plain(study.grounds))
    show_warnings(each.text for each in date_passed(scenario, today))
if entries:
    end = common_end(study.options)
    say(plain(describe_entries(proposals.recommended(end), ours, entries, end)))
show_options(ours, study, {title_of(each): each for each in (*proposals.tried, *entries)})
show_warnings(study.warnings)
if ours.forecast:
    show_funding_curve(ours)
else:
    link_to("sequence", _("The dates are on the Sequence page"))
