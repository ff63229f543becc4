"""Validated, immutable inputs."""

from .constellation import ORBIT_CLASSES, ClassSettings, Elements, OrbitClass, Satellite
from .programme import Objective, Programme
from .risk import Risk
from .scenario import Scenario
from .settings import Links, Timing
from .stations import Station

__all__ = [
    "ORBIT_CLASSES",
    "ClassSettings",
    "Elements",
    "Links",
    "Objective",
    "OrbitClass",
    "Programme",
    "Risk",
    "Satellite",
    "Scenario",
    "Station",
    "Timing",
]
