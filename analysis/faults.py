"""Why a frame has no solution."""

from __future__ import annotations


class Unsolvable(Exception):
    """The frame gives no forces that can be trusted."""


class Mechanism(Unsolvable):
    """The frame moves without straining. `places` are (node, world freedom), those that move most first."""

    def __init__(self, places: list[tuple[int, int]]) -> None:
        super().__init__(places)
        self.places = places


class Imbalance(Unsolvable):
    """The reactions miss the loads by this share of them: stiffnesses differ too much for the arithmetic."""

    def __init__(self, share: float) -> None:
        super().__init__(share)
        self.share = share
