"""Fatigue cases that do not all have the same positions."""

import tracemalloc

import numpy as np
import pytest

from support.force_tables import loader, rows


def test_one_missing_row_is_estimated_in_memory_that_grows_with_the_table_only(tmp_path):
    stations, cases = np.linspace(0, 6, 1501), range(1, 21)
    lines = [f"B1,F{case},{x:.3f},{case * x:.3f},fatigue\n" for case in cases for x in stations]
    del lines[len(stations) + 750]
    tracemalloc.start()
    matched = loader(tmp_path)("member,case,x_m,N_kN,limit_state\n" + "".join(lines))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 60e6  # a matrix of rows by stations would take 360 MB
    assert rows(matched, state="fatigue")[len(stations) + 750][:3] == ["F2", 3, pytest.approx(2 * 3)]
