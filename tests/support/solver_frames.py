"""Small frames for the tests of the analysis."""

import numpy as np

from bridgecheck.analysis.frame import HELD, Elements, Frame, Supports

E, G, A, Iy, Iz, J, L = 206e3, 78e3, 8e3, 2e8, 5e7, 1e7, 12e3
FIXED = [HELD] * 6
FORK = [HELD] * 4 + [0, 0]
PIN = [HELD] * 3 + [0] * 3
ROLLER = [0, HELD, HELD, 0, 0, 0]
HINGES = np.array([[False] * 3 + [True] * 3] * 2)


def bars(nodes, **changes):
    return Elements.of(nodes, **{"z_axis": [0, 0, 1], "E": E, "G": G, "A": A, "Iy": Iy, "Iz": Iz, "J": J} | changes)


def beam(first, last, pieces=1, **changes):
    nodes = np.linspace(0, L, pieces + 1)[:, None] * [1, 0, 0]
    return Frame(nodes, bars(np.c_[:pieces, 1 : pieces + 1], **changes), Supports.of([0, pieces], [first, last]))
