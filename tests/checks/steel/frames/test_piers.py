"""Piers whose heads nothing in the model holds: under a concrete cap or a slab, and A or V frames."""

import math

import pytest

from bridgecheck.checks.core import Family
from support.frames import CHORD, GIRDER, bar, infer
from support.yard import Yard

PUSHED = {"rows": [{"N_kN": -1000}]}
ALONG = (1, 0, 0)  # so that lef_y is the length along the bridge
LEG = math.hypot(4, 9)


def lengths(found):
    return [found.get(key) for key in ("lef_y_m", "lef_z_m")]


@pytest.mark.parametrize(
    "above",
    [
        bar("cap", (0, -3, 8.6), (0, 3, 8.6), GIRDER, norm=None, family=Family.CONCRETE),
        bar("girder on a tall bearing", (-10, 0, 9.6), (10, 0, 9.6), GIRDER),
    ],
    ids=lambda above: above.name,
)
def test_a_column_that_carries_something_may_sway(above):
    found = infer([bar("P", (0, 0, 0), (0, 0, 8), CHORD, up=ALONG, **PUSHED), above])
    assert lengths(found["P"]) == [16, 16]


def test_a_column_under_a_slab_does_not_pass_above_its_euler_load_with_a_free_head(tmp_path):
    yard, euler = Yard(), math.pi**2 * 206e3 * math.pi * (530**4 - 510**4) / 64 / 24_000**2
    tube = yard.profile("CircleHollow", Radius=265, WallThickness=10)
    yard.bar("P", tube, (0, 0, 0), (0, 0, 12), [{"N": -1.05 * euler / 1e3}], up=ALONG, kind="Column")
    yard.associate("Concrete", yard.element(yard.block((-1000, -3000, 12000), (1000, 3000, 12800)), kind="Slab"))
    assert yard.check(tmp_path)["P"].status == "incomplete"


def test_an_a_frame_is_held_in_its_plane_only():
    legs = [bar(f"L{side}", (0, 4 * side, 0), (0, 0, 9), CHORD, up=ALONG, **PUSHED) for side in (-1, 1)]
    assert lengths(infer(legs)["L1"]) == [pytest.approx(2 * LEG, rel=1e-3), None]


def test_a_tripod_is_held():
    feet = ((0, 4, 0), (3.5, -2, 0), (-3.5, -2, 0))
    found = infer([bar(f"L{n}", foot, (0, 0, 9), CHORD, **PUSHED) for n, foot in enumerate(feet)])
    assert lengths(found["L0"]) == [None, None]


def test_a_v_pier_also_rocks_in_its_plane():
    legs = [bar(f"L{side}", (0, 0, 0), (0, 4 * side, 9), CHORD, up=ALONG, **PUSHED) for side in (-1, 1)]
    found = infer([*legs, bar("tie", (0, -4, 9), (0, 4, 9), CHORD)])
    assert lengths(found["L1"]) == pytest.approx([2 * LEG] * 2, rel=1e-3)
