"""Elastic buckling of a hinged panel with lengthwise stiffeners under linear normal stress, by Ritz's method."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

POISSON = 0.3
_HALF_WAVES = np.array([1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 26, 34])
_ACROSS = np.arange(1, 25)
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(64)


class Stiffener(NamedTuple):
    share: float  # of the panel's width, from its more compressed edge
    area: float
    inertia: float


@lru_cache(maxsize=4096)
def critical_strain(a: float, b: float, t: float, xi: float, stiffeners: tuple[Stiffener, ...]) -> float:
    """σcr/E at the more compressed edge of a panel a long and b wide. The other edge has (1 − ξ) times that stress."""
    share, area, inertia = np.array(stiffeners).reshape(-1, 3).T
    points = np.concatenate([(_POINTS + 1) / 2, share])
    shapes = np.sin(np.pi * _ACROSS[:, None] * points)
    work = shapes * (np.concatenate([_WEIGHTS * b * t / 2, area]) * (1 - xi * points)) @ shapes.T
    ribs = shapes[:, len(_POINTS) :] * inertia @ shapes[:, len(_POINTS) :].T
    along = (np.pi * _HALF_WAVES / a)[:, None, None] ** 2
    plate = t**3 / (12 * (1 - POISSON**2)) * b / 2 * (along + (np.pi * _ACROSS / b) ** 2) ** 2 * np.eye(len(_ACROSS))
    root = np.linalg.inv(np.linalg.cholesky(plate / along + along * ribs))
    return float(1 / np.linalg.eigvalsh(root @ work @ root.transpose(0, 2, 1)).max())
