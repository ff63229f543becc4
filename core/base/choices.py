"""The choices that several layers offer."""

from typing import Literal

Engine = Literal["auto", "ilp"]
Policy = Literal["keep", "react"]
Topology = Literal["steady", "shortest"]
