"""The choices that the commands offer. They are here so that a command can list them without loading their layers."""

from typing import Literal

Engine = Literal["auto", "ilp"]
Policy = Literal["keep", "react"]
Topology = Literal["steady", "shortest"]
