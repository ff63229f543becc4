"""The Earth as a ball of radius 1, drawn offline: land from Natural Earth, with no borders and no tiles."""

import math
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from core.charts import land_polygons
from core.visibility import unit_vectors

Datum = dict[str, Any]
FACE_DEG, STRIP_DEG, NARROWEST_LAND_DEG = 12, 2, 0.7


@cache
def globe_faces() -> tuple[list[Datum], list[Datum]]:
    """Flat faces small enough to pass for a sphere: all of it, and a little above that, the land in strips."""

    def face(west: float, east: float, south: float, north: float, lift: float) -> Datum:
        corners = unit_vectors(np.array([south, south, north, north]), np.array([west, east, east, west]))
        return {"at": (corners * lift).round(3).tolist()}

    sea = [
        face(x, x + FACE_DEG, y, y + FACE_DEG, 1) for x in range(-180, 180, FACE_DEG) for y in range(-90, 90, FACE_DEG)
    ]
    rings = [np.array(ring) for polygon in land_polygons() for ring in polygon]
    # Each stretch of coast runs from (x1, y1) to (x2, y2), in longitude and latitude.
    x1, y1 = np.concatenate(rings).T
    x2, y2 = np.concatenate([np.roll(ring, 1, axis=0) for ring in rings]).T
    land = []
    for south in range(-90, 90, STRIP_DEG):
        middle = south + STRIP_DEG / 2
        crosses = (y1 > middle) != (y2 > middle)
        share_to_crossing = (middle - y1[crosses]) / (y2 - y1)[crosses]
        shores = np.sort(x1[crosses] + share_to_crossing * (x2 - x1)[crosses])
        # Going east, the shores lead onto land and off it in turn.
        for west, east in shores.reshape(-1, 2).tolist():
            if east - west > NARROWEST_LAND_DEG:
                faces = math.ceil((east - west) / FACE_DEG)
                edges = np.linspace(west, east, faces + 1).tolist()
                land += [face(*pair, south, south + STRIP_DEG, 1.015) for pair in pairwise(edges)]
    return sea, land
