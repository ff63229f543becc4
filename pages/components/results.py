"""The library's results, as the pages ask for them."""

from core import planning

from .work import remembered

plan = remembered(planning.plan)
score_order = remembered(planning.score_order)
explain_round = remembered(planning.explain_round, results=64)
