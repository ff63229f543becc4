"""Which option do we recommend, and what do the others give?"""

from core.advice import date_passed
from pages.parts.options.view import show_choices, show_table
from pages.shell import results
from pages.shell.frame import download_table, lead, link_to, open_page, show_warnings
from pages.shell.text import plain

scenario = open_page("Options")
ours, today = results.planned(scenario), results.today()
proposals = results.proposals(ours, today)
study = results.options_study(proposals, today)
lead(plain(study.headline), plain(study.summary.removeprefix(study.headline)))
show_warnings(each.text for each in date_passed(scenario, today))
if ours.forecast:
    show_table(study, proposals)
    show_choices(study, proposals)
    show_warnings(study.warnings)
    download_table(study.table(), "options.csv")
else:
    link_to("sequence", "The dates are on the Sequence page")
