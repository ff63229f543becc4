"""The paper's four kinds of satellite. All but the last are anchors: they can reach the ground."""

import numpy as np

from ..base import Ints, Mask

CLASSES = ("a1", "a2", "a3", "a4")
A1 = 0  # In the laser network, out of sight of the stations.
A2 = 1  # In the laser network, and in sight of a station.
A3 = 2  # Outside it, but in sight of a station.
A4 = 3  # Outside it and out of sight: on microwave relay.
NO_CLASS = 4


def satellite_classes(members: Mask, sees_station: Mask, is_failed: Mask) -> Ints:
    """A failed satellite is in no class.

    Shapes (laser states, n), (microwave states, n) and (n,) -> (microwave states, n).
    """
    in_network = np.repeat(members, len(sees_station) // len(members), axis=0)
    if_in_network = np.where(sees_station, np.int8(A2), np.int8(A1))
    if_outside = np.where(sees_station, np.int8(A3), np.int8(A4))
    classes = np.where(in_network, if_in_network, if_outside)
    classes[:, is_failed] = NO_CLASS
    return classes


def mean_class_counts(classes: Ints) -> list[float]:
    return [np.count_nonzero(classes == kind) / len(classes) for kind in range(len(CLASSES))]


def is_anchor(classes: Ints) -> Mask:
    return classes < A4
