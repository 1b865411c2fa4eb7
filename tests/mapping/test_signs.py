"""The signs of the moments, from the model's axes to the section that a norm is given."""

import numpy as np
import pytest
from pytest import approx

from bridgecheck.batch.pipeline import check_open_file
from bridgecheck.checks.core import LimitState, Settings
from bridgecheck.mapping.members.groups import batches
from support.ifc_shapes import Sketch


@pytest.mark.parametrize(
    ("profile_x", "moments", "flange_stretched"),
    [
        ((1, 0), "10,0", False),  # the flange is at +z, and +My stretches −z
        ((-1, 0), "10,0", True),
        ((0, 1), "0,10", True),  # the flange is at −y, and +Mz stretches −y
        ((0, -1), "0,10", False),
    ],
)
def test_a_moment_stretches_the_right_side_of_a_tee(tmp_path, profile_x, moments, flange_stretched):
    sketch = Sketch()
    right = [(5, -100), (5, 86), (90, 86), (90, 100)]
    cos, sin = profile_x
    tee = sketch.outline(np.array([*right, *((-y, z) for y, z in right[::-1])]) @ [[cos, sin], [-sin, cos]])
    sketch.associate("10ХСНД", sketch.beam(sketch.extrusion(tee, 3000), name="B"))
    (tmp_path / "f.csv").write_text(f"member,My_kNm,Mz_kNm\nB,{moments}\n")
    (batch,) = batches(check_open_file(sketch.file, forces=tmp_path / "f.csv").prepared_members, Settings())
    *_, My, Mz = batch.group.forces[LimitState.STRENGTH].values[0]
    flange_side = 1 if batch.group.section.tf_top else -1
    assert (abs(My), Mz) == approx((1e7, 0), abs=1)
    assert (np.sign(My) != flange_side) == flange_stretched
