"""Many plans at once."""

from .comparison import Comparison, compare, compare_variants
from .curve import overrun_curve, without_overrun_limit
from .effort import is_long_study
from .inputs import INPUT_TITLES, changed_inputs, input_differences, settings_of
from .money import funding_in_words, funding_study
from .next_launch import next_launch_study, with_points_lost
from .options import if_lifetimes_are_short, options_as_shown, options_study, title_of
from .overrun import overrun_baselines, overrun_study
from .results import Study, StudyKind, collect_warnings
from .runner import STATION_STUDIES, study
from .slack import slack_study
from .variants import Unreadable, Variant, read_variant
