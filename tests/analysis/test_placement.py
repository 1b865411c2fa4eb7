"""Vehicles and lanes on influence surfaces, against annex Л of SP 35.13330.2011 and against enumeration."""

from itertools import combinations

import numpy as np
import pytest

from bridgecheck.analysis.placement import Grid, Lanes, Vehicle, place_crowd, place_lanes, place_vehicle

TRUCKS = (((333, 167), 3.5), ((490, 235), 4.2), ((990, 490), 4.5))  # table 6.6: AB-51, AB-74 and AB-151
ANNEX_L = {  # kN/m, by the loaded length: for each truck, with the apex at 0.5, 0.25 and 0
    4: (166.7, 166.7, 177.1, 245.2, 245.2, 245.2, 495.2, 495.2, 495.2),
    5: (133.4, 137.8, 153.4, 196.1, 196.1, 211.2, 396.2, 396.2, 415.8),
    6: (111.1, 123.5, 134.3, 163.5, 168.7, 187.0, 330.2, 330.2, 371.0),
    7: (95.2, 111.1, 119.1, 140.1, 153.6, 167.0, 283.0, 303.0, 333.0),
    8: (88.6, 100.7, 106.8, 122.6, 140.2, 150.5, 247.6, 278.3, 301.3),
    9: (82.4, 91.9, 96.7, 112.5, 128.8, 136.9, 220.1, 256.4, 274.6),
    10: (76.7, 84.4, 88.4, 105.6, 118.8, 125.3, 207.9, 237.3, 252.0),
    12: (67.2, 72.6, 75.2, 93.5, 102.7, 107.2, 185.5, 205.9, 216.1),
    15: (56.3, 59.7, 61.5, 79.2, 85.0, 88.0, 158.2, 171.3, 177.8),
    18: (48.3, 50.8, 52.0, 68.4, 72.5, 74.5, 137.3, 146.4, 150.9),
    24: (37.7, 38.9, 39.6, 53.6, 55.9, 57.1, 108.1, 113.2, 115.7),
    30: (30.8, 31.6, 32.1, 44.0, 45.4, 46.2, 88.9, 92.2, 93.8),
    33: (28.1, 28.8, 29.2, 40.3, 41.6, 42.2, 81.7, 84.3, 85.7),
    36: (26.0, 26.6, 26.9, 37.3, 38.2, 38.8, 75.4, 77.8, 78.8),
    48: (19.8, 20.2, 20.3, 28.5, 29.1, 29.4, 57.9, 59.1, 59.8),
    66: (14.6, 14.8, 14.9, 21.1, 21.4, 21.6, 42.9, 43.5, 43.8),
}


def grid_of(along, across):
    return Grid(np.array(along, float), np.array(across, float), (0.0, along[-1]), np.zeros(0))


def effects(layout, grid, surfaces):
    """The greatest effect on each surface, then the least."""
    on_each = layout.on(grid) @ surfaces.reshape(-1, surfaces.shape[2])
    return np.r_[np.diag(on_each), np.diag(on_each[surfaces.shape[2] :])]


@pytest.mark.parametrize("length", ANNEX_L)
def test_equivalent_loads_of_annex_l(length):
    grid = grid_of(np.array([0, 0.25, 0.5, 1]) * length * 1e3, [-2e3, 2e3])
    lines = np.array([[0, 0.5, 1, 0], [0, 1, 2 / 3, 0], [1, 0.75, 0.5, 0]], np.float32)
    surfaces, found = lines.T[:, None].repeat(2, axis=1), []
    for axles, base in TRUCKS:
        truck = Vehicle(np.array(axles, float), np.array([0, base * 1e3]), 2000.0, ((0.0, 0.0),))
        found += list(effects(place_vehicle(surfaces, grid, truck), grid, surfaces)[:3] / (length / 2))
    assert found == pytest.approx(ANNEX_L[length], abs=0.25)


@pytest.mark.parametrize("seed", range(4))
def test_lanes_are_the_best_of_all_that_keep_their_spacing(seed):
    across = np.arange(0, 12001, 2000.0)
    ordinates = np.random.default_rng(seed).normal(size=len(across))
    grid, surfaces = grid_of([0, 1e4], across), np.tile(ordinates[:, None], (2, 1, 1)).astype(np.float32)
    lanes = Lanes(Vehicle(np.ones(1), np.zeros(1), 2000.0, ((1500.0, 10500.0),)), 0.0, 3000.0, (1, 0.6, 0.3), 4)
    axles, _ = place_lanes(surfaces, grid, lanes, (1.0, 1.0))

    def total(axes, sign):
        each = sign * sum(np.interp(np.add(axes, side), across, ordinates) for side in (-1000, 1000)) / 2
        return np.sort(np.maximum(each, 0))[::-1] @ [1, 0.6, 0.3, 0.3][: len(axes)]

    every = (axes for count in range(1, 5) for axes in combinations(range(1500, 10501, 500), count))
    spaced = [axes for axes in every if (np.diff(axes) >= 3000).all()]
    expected = [sign * max(total(axes, sign) for axes in spaced) for sign in (1, -1)]
    assert effects(axles, grid, surfaces) == pytest.approx(expected, abs=1e-5)


def test_a_crowd_stands_only_on_the_adverse_area():
    grid = grid_of([0, 5e3, 10e3, 15e3, 20e3], [-1e3, 1e3])
    surfaces = np.outer([0, 2, 0, -1, 0], [1, 1])[..., None].astype(np.float32)
    crowd = place_crowd(surfaces, grid, ((-1e3, 0.0),))
    assert effects(crowd, grid, surfaces) == pytest.approx([2 * 5e3 * 1e3, -5e3 * 1e3])
