"""A slab on an open tub: two webs with small top flanges, on one bottom flange."""

import pytest

from support.composite import SLAB, check, staged
from support.girders import girder, plates
from support.members import result, values

WEBS = [((y, 0), (y, 1600), 16) for y in (-1500, 1500)]
TUB = girder(
    plates(((-1550, 0), (1550, 0), 30), *WEBS, *(((y - 200, 1600), (y + 200, 1600), 30) for y in (-1500, 1500)))
)
WIDE = SLAB | {"width_mm": 6000}
STUDS = {"pitch_mm": 200, "studs": {"count": 8, "d_mm": 22, "length_mm": 170, "Ry_MPa": 300}}


def checked(rows, slab=WIDE, **inputs):
    return check(rows, section=TUB, slab=slab, lef_lt_m=3, **inputs)


def test_bottom_flange_has_the_stress_of_the_transformed_section():
    parts = [(3100 * 30, 0, 30), (2 * 16 * 1570, 800, 1570), (800 * 30, 1600, 30)]  # area, level, depth
    parts += [(6000 * 200 * 32500 / 206000, 1715, 200), (5000 * 200 / 206, 1715, 0)]
    level = sum(A * z for A, z, _ in parts) / sum(A for A, _, _ in parts)
    inertia = sum(A * ((z - level) ** 2 + h**2 / 12) for A, z, h in parts)
    found = result(checked([staged(0, 15000)]), "composite.sagging_bottom_flange")
    assert found.demand == pytest.approx(15000e6 * (level + 15) / inertia, rel=0.05)


@pytest.mark.parametrize(("span", "width"), [(40, 6000), (10, 4 * (200 + 6 * 200))])
def test_each_web_has_its_own_width_of_slab(span, width):
    slab = SLAB | {"width_mm": None, "overhang_mm": 3000, "span_m": span}
    assert values(result(checked([staged(0, 5000)], slab), "composite.sagging_bottom_flange"))["b_sl"] == pytest.approx(
        width
    )


def test_a_row_of_studs_is_shared_between_the_flanges():
    found = result(checked([staged(0, 5000)], connectors=STUDS), "composite.connectors_fit")
    assert (found.demand, found.limit) == pytest.approx((4 * 22 + 3 * 3 * 22, 400))


def test_the_slab_closes_it_so_that_bredts_flow_passes_through_the_studs():
    member = checked([staged(0, 5000, T_kNm=2000, x_m=15)], connectors=STUDS)
    flow = 2000e6 / (2 * 3000 * 1600)
    assert values(result(member, "composite.stud_steel"))["s_T"] == pytest.approx(2 * flow, rel=0.01)
    twisted = result(member, "steel.torsion")
    assert twisted.status == "pass" and twisted.demand == pytest.approx(flow / 16, rel=0.01)


def test_its_top_flanges_buckle_under_the_wet_slab():
    bare = check([staged(9000, 0)], section=TUB, slab=WIDE, lef_lt_m=15)
    assert result(bare, "steel.separate_flange").status == "fail"
