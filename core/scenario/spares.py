"""Spares in orbit, and the pools of slots that each can stand in for."""

from functools import lru_cache

from pydantic import Field

from ..base import message
from .constellation import OrbitClass, Satellite
from .programme import Day
from .validation import Input, Label, Name


class Spare(Input):
    """It is never replaced, has no laser, and takes no part in the link model.

    One whose launch date is after `as_of` is *planned*. Its launch is outside the calendar, and is taken to succeed.
    """

    name: Name
    orbit: OrbitClass
    plane: Label = ""
    launch_date: Day | None = None
    norad_id: int | None = Field(default=None, ge=1, le=999_999_999)


def pool_of(member: Satellite | Spare) -> str | None:
    """The pool's name. None for one that is not geostationary and has no plane: it stands alone."""
    if member.orbit == "GEO":
        return "GEO"
    return plane_name(member.orbit, member.plane) if member.plane else None


@lru_cache(maxsize=1_024)
def plane_name(orbit: OrbitClass, plane: str) -> str:
    return message("{orbit} plane {plane}", orbit=orbit, plane=plane)
