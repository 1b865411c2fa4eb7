"""Force rows that name an analytical member, and load cases that nothing combines."""

import numpy as np
import pytest
from pytest import approx

from bridgecheck.batch.pipeline import check_open_file
from bridgecheck.checks.core import LimitState
from support.ifc_shapes import Sketch, Y, Z
from support.models import NO_FATIGUE, Bridge, reasons

HEADER = "member,case,x_m,N_kN,Vy_kN,Vz_kN,T_kNm,My_kNm,Mz_kNm\n"


def member(tmp_path, start, end, z, label="E1", name="E1"):
    """A beam from X = 0 to 6000 with z upward, and a twin."""
    sketch = Sketch()
    sketch.beam(sketch.extrusion(sketch.i_shape(), 6000), name="B1")
    sketch.analytical((start, 0, 0), (end, 0, 0), sketch.i_shape(), z=z, name=name)
    (tmp_path / "f.csv").write_text(f"{HEADER}{label},C,1,1,2,3,4,5,6\n")
    (found,) = check_open_file(sketch.file, forces=tmp_path / "f.csv").prepared_members
    rows = found.forces[LimitState.STRENGTH]
    return [rows.x_mm[0], *rows.values[0] / np.repeat([1e3, 1e6], 3)], [note.code for note in found.blockers]


@pytest.mark.parametrize(
    ("start", "end", "z", "expected"),
    [
        (3000, 6200, Z, [4000, 1, 2, 3, 4, 5, 6]),
        (6200, 0, Z, [5200, 1, 2, -3, 4, 5, -6]),
        (0, 6000, (0, 0, -1), [1000, 1, -2, -3, 4, -5, -6]),
        # Its z is the beam's y, so its My stretches the beam's −y side; its y points down.
        (0, 6000, Y, [1000, 1, 3, -2, 4, -6, 5]),
        (6000, 0, Y, [5000, 1, -3, -2, 4, 6, 5]),
    ],
)
def test_rows_of_a_twin_are_brought_into_the_axes_of_the_member(tmp_path, start, end, z, expected):
    assert member(tmp_path, start, end, z) == (approx(expected), [])
    assert member(tmp_path, start, end, z, label="B1") == (approx([1000, 1, 2, 3, 4, 5, 6]), [])


def test_a_name_that_both_bear_is_a_doubt_only_if_they_lie_differently(tmp_path):
    assert member(tmp_path, -100, 6100, Z, "B1", "B1")[1] == []
    assert member(tmp_path, 6000, 0, Z, "B1", "B1")[1] == ["forces.whose_axes"]


@pytest.mark.parametrize(
    ("cases", "rules", "status"),
    [
        (["LC1"], "", 0),
        (["dead", "traffic"], "", 3),
        (["dead", "traffic"], "[combinations.U]\nfactors = { dead = 1.1 }\n", 3),
        (["dead", "traffic"], "[combinations.U]\nfactors = { dead = 1.1, traffic = 1.5 }\n", 0),
        (["dead", "traffic"], "[forces]\ndesign_cases = true\n", 0),
    ],
)
def test_several_load_cases_do_not_pass_one_by_one(tmp_path, cases, rules, status):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    table = "member,load case,N_kN\n" + "".join(f"B1,{case},100\n" for case in cases)
    member = bridge.check(table, NO_FATIGUE + rules)["B1"]
    assert (bridge.run.result.exit_status, "forces.bare_load_cases" in reasons(member)) == (status, status == 3)
