"""The paper's four kinds of satellite. All but the last are anchors: they can reach the ground."""

import numpy as np

from ..base import Ints, Mask

CLASSES = ("a1", "a2", "a3", "a4")
A1, A2, A3, A4, NO_CLASS = range(len(CLASSES) + 1)


def satellite_classes(members: Mask, sees_station: Mask, is_failed: Mask) -> Ints:
    """A failed satellite is in no class.

    Shapes (laser states, n), (microwave states, n) and (n,) -> (microwave states, n).
    """
    in_network = np.repeat(members, len(sees_station) // len(members), axis=0)
    by_case = np.array([A4, A3, A1, A2], dtype=np.int8)
    classes = by_case[2 * in_network.view(np.int8) + sees_station]
    classes[:, is_failed] = NO_CLASS
    return classes


def mean_class_counts(classes: Ints) -> list[float]:
    return [np.count_nonzero(classes == kind) / len(classes) for kind in range(len(CLASSES))]
