"""Outlines of girders, from the mid-lines of their plates."""

import shapely

from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.girders import girder_of


def plate(start, end, t):
    return shapely.LineString([start, end]).buffer(t / 2, cap_style="flat")


def plates(*lines):
    return shapely.union_all([plate(*line) for line in lines])


def trapezoid(tw=14):
    webs = [((side * 1500, 0), (side * 2000, 2000), tw) for side in (-1, 1)]
    return plates(((-3000, 2000), (3000, 2000), 16), ((-1560, 0), (1560, 0), 20), *webs)


def girder(outline):
    section = girder_of(from_outline(outline))
    assert section is not None
    return section


_DECK = ((-1500, 1000), (1500, 1000), 20)
OUTLINES = {
    "trapezoid": trapezoid(),
    "two cells": plates(_DECK, ((-1050, 0), (1050, 0), 24), *(((y, 0), (y, 1000), 16) for y in (-1000, 300, 1000))),
    "tub": plates(
        ((-650, 0), (650, 0), 24),
        *(((side * 600, 0), (side * 850, 1000), 16) for side in (-1, 1)),
        *(((y - 200, 1000), (y + 200, 1000), 24) for y in (-850, 850)),
    ),
    "two webs under a deck": plates(
        _DECK, *(((y, 0), (y, 1000), 16) for y in (-900, 900)), *(((y - 200, 0), (y + 200, 0), 24) for y in (-900, 900))
    ),
    "crowned": plates(
        ((-2500, 1450), (1, 1500), 14),
        ((-1, 1500), (2500, 1450), 14),
        ((-1550, 0), (1550, 0), 16),
        *(((y, 0), (y, 1470), 12) for y in (-1500, 1500)),
        *(((y, 1495 - abs(y) / 50), (y, 1315 - abs(y) / 50), 14) for y in range(-2400, 2401, 400)),
    ),
}
