"""The output and search flags that commands share."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from ..subnetwork import Engine

OutputFormat = Literal["table", "csv", "json"]

Format = Annotated[OutputFormat | None, Option("--format", help="Default: by the output file's ending, else a table.")]
Output = Annotated[Path | None, Option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")]
EngineChoice = Annotated[Engine, Option("--engine", help="ilp: every state through CBC, as published.")]
Exhaustive = Annotated[bool, Option("--exhaustive", help="Score every admissible launch.")]
