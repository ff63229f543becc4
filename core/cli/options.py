"""The output and search flags that commands share."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from ..base import Engine, Policy, Topology
from ..scenario import Strategy

OutputFormat = Literal["table", "csv", "json"]
FORMAT_DEFAULT = "Default: by the output file's ending, else a table."

Format = Annotated[OutputFormat | None, Option("--format", help=FORMAT_DEFAULT)]
Output = Annotated[Path | None, Option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")]
EngineChoice = Annotated[Engine, Option("--engine", help="ilp: every state through the solver, as published.")]
StrategyChoice = Annotated[
    Strategy | None,
    Option("--strategy", help="greedy: round by round, as published. horizon: the whole sequence."),
]
End = Annotated[
    datetime | None,
    Option("--end", formats=["%Y-%m-%d"], metavar="DATE", help="The day up to which the fleet on laser is averaged."),
]
Exhaustive = Annotated[bool, Option("--exhaustive", help="Score every admissible launch.")]
Scheduler = Annotated[str | None, Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster.")]
TopologyChoice = Annotated[Topology, Option("--topology", help="steady: seldom re-pointed. shortest: the paper's.")]
PolicyChoice = Annotated[
    Policy, Option("--policy", help="keep: fly the order as it is. react: fill empty slots first.")
]
