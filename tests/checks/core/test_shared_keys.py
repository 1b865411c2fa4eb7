"""A physical fact has one key, and every norm uses it."""

import numpy as np
import pytest

from bridgecheck.checks.core import Family, Material
from bridgecheck.checks.norms import rule_set
from bridgecheck.checks.section import shapes
from support.members import check_member, result, steel, values

BEAM = shapes.i_section(h=400, b=200, tw=10, tf=16)
AREA = 2 * 200 * 16 + 368 * 10
SPAN = [{"x_m": x, "My_kNm": 40 * x * (8 - x) / 16, "Vz_kN": 5 * (4 - x)} for x in np.linspace(0, 8, 9)]
every_norm = pytest.mark.parametrize("norm", ["steel", "aluminium", "snip", "erection"])


def member(norm, rows, section=BEAM, **keys):
    alloy = Material("1915Т", Family.ALUMINIUM, "1915Т")
    material = alloy if norm == "aluminium" else steel(Ry_MPa=295, Ru_MPa=415)
    keys |= {"product": "extrusion"} if norm == "aluminium" else {}
    return check_member(rule_set(norm), section, material, rows, length_m=8, role="girder", **keys)


def unsettled(found):
    return {check.rule.id for check in found.checks if check.status != "pass"}


@every_norm
@pytest.mark.parametrize(
    ("keys", "lost"),
    [
        ({"holes": {"d_mm": 22, "top_flange": 2, "web": 3}}, 22 * (2 * 16 + 3 * 10)),
        ({"net": {"area_mm2": AREA - 2000}}, 2000),
    ],
)
def test_the_net_area(norm, keys, lost):
    check = result(member(norm, [{"N_kN": 500}], **keys), f"{norm}.axial_strength")
    assert values(check)["A_n"] == pytest.approx(AREA - lost)


@every_norm
def test_holes_in_the_web_raise_the_shear(norm):
    plain, drilled = (member(norm, [{"Vz_kN": 100}], **keys) for keys in ({}, {"holes": {"d_mm": 23, "web": 4}}))
    before, after = (max(c.utilisation for c in found.checks if ".shear" in c.rule.id) for found in (plain, drilled))
    assert after / before == pytest.approx(368 / (368 - 4 * 23))


@every_norm
@pytest.mark.parametrize(
    "keys",
    [
        {"web_pressure_MPa": 500},
        {"web_load": {"pressure_kN_m": 5000}},
        {"web_load": {"force_kN": 500, "length_mm": 100}},
    ],
)
def test_500_mpa_across_the_web_fail_it(norm, keys):
    assert not member(norm, SPAN, held_flange="top").failed
    assert member(norm, SPAN, held_flange="top", **keys).failed


@every_norm
def test_a_web_load_on_a_tube_is_not_dropped(norm):
    tube = shapes.tube(d=325, t=12)
    assert unsettled(member(norm, SPAN, tube, web_load={"pressure_kN_m": 900})) > unsettled(member(norm, SPAN, tube))


@pytest.mark.parametrize("norm", ["aluminium", "snip", "erection"])
def test_a_load_above_the_flange_lowers_the_critical_moment(norm):
    """Against the textbook Mcr ∝ √(Iw/Iz + G·It·l²/(π²·E·Iz) + (C2·zg)²) − C2·zg, with C2 from 0.46 to 0.63."""
    top, level, raised = (
        values(result(member(norm, SPAN, load_height_mm=height), f"{norm}.lateral_buckling"))["φ_b"]
        for height in (None, 150, 900)
    )
    c2 = BEAM.Iw / BEAM.Iz + BEAM.It * 8000**2 / (2.6 * np.pi**2 * BEAM.Iz)
    low, high = ((np.hypot(c2**0.5, k * 900) - k * 900) / (np.hypot(c2**0.5, k * 200) - k * 200) for k in (0.63, 0.46))
    assert level == top
    assert low < raised / top < high


@every_norm
def test_a_stated_shape_factor(norm):
    found = member(norm, [{"N_kN": -100, "My_kNm": 10}], shape_factor_eta=2.5)
    assert {values(check)["η"] for check in found.checks if check.working and "η" in values(check)} == {2.5}
