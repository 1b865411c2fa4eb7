"""Fatigue cases that do not all have the same positions."""

import tracemalloc

import numpy as np
import pytest

from bridgecheck.checks.core import Forces
from bridgecheck.checks.mechanics.diagrams.interpolation import with_every_case


def test_one_missing_row_is_estimated_in_memory_that_grows_with_the_table_only():
    case, x = np.repeat(np.arange(20), 1500), np.tile(np.arange(1500) * 10.0, 20)
    values = np.outer((case + 1) * x, [1, 0, 0, 0, 0, 0])
    whole = Forces(np.zeros(len(x), np.intp), case, tuple(map(str, range(20))), x, values)
    tracemalloc.start()
    filled = with_every_case(whole.take(np.delete(np.arange(len(x)), 2250)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 60e6  # a matrix of rows by stations would take 360 MB
    assert (filled.case[2250], filled.x_mm[2250], filled.values[2250, 0]) == (1, 7500, pytest.approx(2 * 7500))
