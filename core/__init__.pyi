from .approval import Approval as Approval, approve as approve, changes as changes
from .base import InputError as InputError
from .briefing import Briefing as Briefing, report as report
from .formats.readers.scenarios import load_scenario as load_scenario
from .formats.readers.stations import StationReading as StationReading, read_stations as read_stations
from .metrics import Evaluation as Evaluation, evaluate as evaluate
from .planning import Plan as Plan, plan as plan
from .reliability import Simulation as Simulation, SingleLosses as SingleLosses, risk as risk
from .scenario import Scenario as Scenario, Station as Station
from .studies import Comparison as Comparison, Study as Study, compare as compare, study as study
from .topologies import LinkSchedule as LinkSchedule, links as links
