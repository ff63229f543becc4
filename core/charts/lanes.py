"""Marks that would overlap, put one above the other."""


class Lanes:
    def __init__(self) -> None:
        self._free_from: list[float] = []

    def __len__(self) -> int:
        return len(self._free_from)

    def take(self, start: float, end: float) -> int:
        """The first lane, from 0, that is free from `start` on."""
        for lane, free_from in enumerate(self._free_from):
            if free_from <= start:
                self._free_from[lane] = end
                return lane
        self._free_from.append(end)
        return len(self) - 1
