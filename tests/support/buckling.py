"""Forces and critical loads of plane frames and of girders, by finite elements that share no code with the product.

Lengths are in mm and forces in N.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

_X, _W = np.polynomial.legendre.leggauss(4)
_X, _W = (_X + 1) / 2, _W / 2


def _hermite(L):
    """The cubic shape functions and their two derivatives at the Gauss points, and the weights of those."""
    s = _X
    value = [1 - 3 * s**2 + 2 * s**3, L * s * (1 - s) ** 2, 3 * s**2 - 2 * s**3, L * s**2 * (s - 1)]
    slope = [6 * s * (s - 1) / L, 1 - 4 * s + 3 * s**2, 6 * s * (1 - s) / L, s * (3 * s - 2)]
    bend = [(12 * s - 6) / L**2, (6 * s - 4) / L, (6 - 12 * s) / L**2, (6 * s - 2) / L]
    return np.array(value), np.array(slope), np.array(bend), _W * L


def least_factor(stiffness, softening, fixed):
    free = np.setdiff1d(np.flatnonzero(np.diag(stiffness)), fixed)
    scale = np.diag(stiffness)[free] ** -0.5
    K, G = (matrix[np.ix_(free, free)] * np.outer(scale, scale) for matrix in (stiffness, softening))
    root = np.linalg.inv(np.linalg.cholesky(K))
    return 1 / np.linalg.eigvalsh(root @ G @ root.T)[-1]


def _solve(stiffness, force, fixed):
    free, moved = np.setdiff1d(np.flatnonzero(np.diag(stiffness)), fixed), np.zeros(len(force))
    moved[free] = np.linalg.solve(stiffness[np.ix_(free, free)], force[free])
    return moved


class Link(NamedTuple):
    """A bar of a plane frame between two points (x, z)."""

    start: tuple
    end: tuple
    A: float
    I: float
    hinges: tuple = (False, False)


def plane_frame(links, supports, loads, E):
    """The critical factor, and N, V and M at both ends of each link. `supports` has letters of "xzr" by point."""
    numbers = {}

    def number(*key):
        return numbers.setdefault(key, len(numbers))

    elements = []
    for index, link in enumerate(links):
        run = np.subtract(link.end, link.start)
        (c, s), L = run / np.hypot(*run), np.hypot(*run) / 3
        nodes = [[number(at, letter) for letter in "xzr"] for at in (link.start, (index,), (index, 0, 0), link.end)]
        for side in (side for side in (0, -1) if link.hinges[side]):
            nodes[side][2] = number(index, side, "hinge")
        _, slope, bend, w = _hermite(L)
        k, g, across = np.zeros((6, 6)), np.zeros((6, 6)), np.ix_(*[[1, 2, 4, 5]] * 2)
        k[::3, ::3], k[across] = E * link.A / L * np.array([[1, -1], [-1, 1]]), E * link.I * (bend * w) @ bend.T
        g[across] = (slope * w) @ slope.T
        turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
        elements += [(a + b, turn, k, g) for a, b in pairwise(nodes)]
    fixed = [number(at, letter) for at, letters in supports.items() for letter in letters]
    K, G, force = *np.zeros((2, len(numbers), len(numbers))), np.zeros(len(numbers))
    for at, load in loads.items():
        force[[number(at, "x"), number(at, "z")]] = load
    for at, turn, k, _ in elements:
        K[np.ix_(at, at)] += turn.T @ k @ turn
    moved = _solve(K, force, fixed)
    ends = [k @ turn @ moved[at] for at, turn, k, _ in elements]
    for (at, turn, _, g), end in zip(elements, ends, strict=True):
        G[np.ix_(at, at)] += end[0] * turn.T @ g @ turn
    forces = [((-a[0], a[1], -a[2]), (b[3], -b[4], b[5])) for a, b in zip(ends[::3], ends[2::3], strict=True)]
    return least_factor(K, G, fixed), np.array(forces)


def bending(x, sections, supports, uniform, points, E, *, built_in=False):
    """V and M at both ends of each length between the places `x`. `supports` and `points` are by index of place."""
    K, force, parts = np.zeros((2 * len(x), 2 * len(x))), np.zeros(2 * len(x)), []
    for n, (section, load) in enumerate(zip(sections, uniform, strict=True)):
        value, _, bend, w = _hermite(x[n + 1] - x[n])
        parts.append((slice(2 * n, 2 * n + 4), E * section.Iy * (bend * w) @ bend.T, -load * value @ w))
        K[parts[-1][0], parts[-1][0]] += parts[-1][1]
        force[parts[-1][0]] += parts[-1][2]
    for n, load in points.items():
        force[2 * n] -= load
    moved = _solve(K, force, [2 * n for n in supports] + [1] * built_in)
    return np.array([(k @ moved[at] - own) * (1, -1, -1, 1) for at, k, own in parts]).reshape(-1, 2, 2)


def tipping(x, sections, forces, supports, uniform, points, E, *, forks=(), cross_beams=None, built_in=False):
    """The factor at which a girder loaded on its top flange buckles sideways. Its flanges are equal.

    It is on forks at its supports and at `forks`. `cross_beams` are (places, spacing, I) to a twin girder, with which
    it moves in the mode that lifts one and lowers the other.
    """
    K, G = np.zeros((2, 6 * len(x), 6 * len(x)))
    for n, (section, load) in enumerate(zip(sections, uniform, strict=True)):
        L = x[n + 1] - x[n]
        value, slope, bend, w = _hermite(L)
        v, phi, up = (6 * n + first + np.array([0, 1, 6, 7]) for first in (0, 2, 4))
        M = forces[n, 0, 1] * (1 - _X) + forces[n, 1, 1] * _X + load * L**2 * _X * (1 - _X) / 2
        curve = E * (bend * w) @ bend.T
        K[np.ix_(v, v)] += section.Iz * curve
        K[np.ix_(up, up)] += section.Iy * curve
        K[np.ix_(phi, phi)] += section.Iw * curve + E / 2.6 * section.It * (slope * w) @ slope.T
        G[np.ix_(v, phi)] += (bend * w * M) @ value.T
        G[np.ix_(phi, v)] += (value * w * M) @ bend.T
        G[np.ix_(phi, phi)] += load * section.h / 2 * (value * w) @ value.T
    for n, load in points.items():
        G[6 * n + 2, 6 * n + 2] += load * sections[min(n, len(sections) - 1)].h / 2
    places, spacing, inertia = cross_beams or ((), 1, 0)
    for n in places:
        at, strain = [6 * n + 2, 6 * n + 4], np.array([1, -2 / spacing])
        K[np.ix_(at, at)] += 6 * E * inertia / spacing * np.outer(strain, strain)
    fixed = [6 * n + k for n in supports for k in (0, 2, 4)] + [6 * n + k for n in forks for k in (0, 2)]
    return least_factor(K, G, fixed + [1, 3, 5] * built_in)
