"""Work is counted, not timed, so that every machine finds the same result. The unit is about a microsecond."""


class Effort:
    """An allowance. What is spent from a part of it is spent from the whole."""

    def __init__(self, allowed: int, whole: "Effort | None" = None) -> None:
        self.left, self._allowed, self._whole = allowed, allowed, whole

    @property
    def is_spent(self) -> bool:
        return self.left <= 0

    @property
    def spent(self) -> int:
        return self._allowed - self.left

    @property
    def percent_spent(self) -> int:
        return 100 - 100 * self.left // max(self._allowed, 1)

    def spend(self, amount: int) -> None:
        self.left -= amount
        if self._whole:
            self._whole.spend(amount)

    def part(self, at_most: int) -> "Effort":
        return Effort(min(at_most, self.left), self)
