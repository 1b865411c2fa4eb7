"""Sections stated in a project file."""

import pytest
from pydantic import ValidationError

from bridgecheck.checks.section.section import Shape
from bridgecheck.checks.section.spec import SectionSpec

PLATES = {"h_mm": 600, "b_mm": 300, "tw_mm": 12, "tf_mm": 20}


@pytest.mark.parametrize(
    ("stated", "shape", "area"),
    [
        ({"shape": "I", **PLATES}, Shape.I, 18720),
        ({"shape": "h", "b_bottom_mm": 400, "tf_bottom_mm": 30, **PLATES}, Shape.I, 6000 + 12000 + 550 * 12),
        ({"shape": "Box", "overhang_mm": 30, **PLATES}, Shape.BOX, 12000 + 560 * 24),
        ({"shape": "tee", **PLATES}, Shape.TEE, 6000 + 580 * 12),
        ({"shape": "channel", "r_mm": 0, **PLATES}, Shape.CHANNEL, 18720),
        ({"shape": "angle", "h_mm": 100, "b_mm": 60, "t_mm": 10}, Shape.ANGLE, 1500),
        ({"shape": "tube", "d_mm": 110, "t_mm": 10}, Shape.TUBE, 3141.593),
        ({"shape": "round bar", "d_mm": 20}, Shape.ROUND_BAR, 314.1593),
        ({"shape": "flat", "h_mm": 200, "b_mm": 20}, Shape.FLAT, 4000),
    ],
)
def test_every_shape_builds(stated, shape, area):
    section = SectionSpec(**stated).build()
    assert (section.shape, section.A) == (shape, pytest.approx(area))


@pytest.mark.parametrize(
    ("stated", "cause"),
    [
        ({"shape": "I", "h_mm": 600, "b_mm": 300}, "needs tw_mm, tf_mm"),
        ({"shape": "tube", "d_mm": 100, "tw_mm": 5}, "has no tw_mm; it takes d_mm, t_mm"),
        ({"shape": "tube", "d_mm": 100, "t_mm": 50}, "d_mm = 100 is too small"),
        ({"shape": "I", **PLATES, "tf_mm": 300}, "h_mm = 600 is too small"),
        ({"shape": "box", **PLATES, "overhang_mm": 140}, "b_mm = 300 is too small"),
        ({"shape": "flat", "h_mm": 0.2, "b_mm": 0.02}, "millimetres"),
        ({"shape": "flat", "h_mm": -1, "b_mm": 20}, "greater than 0"),
        ({"shape": "Z", **PLATES}, "'channel'"),
    ],
)
def test_bad_sizes_name_the_key(stated, cause):
    with pytest.raises(ValidationError, match=cause):
        SectionSpec(**stated)
