"""Cracking (7.4), camber (7.6.2) and the slab's detailing (section 8)."""

import pytest

from bridgecheck.checks.core import Status
from support.composite import CONCRETE, SLAB, check, staged
from support.members import result

HOGGING = [staged(-4500, -6500, limit_state="service")]
OVER_PIER = SLAB | {"rebar_area_mm2": 12000, "sigma_bi_MPa": 1, "sigma_ri_MPa": 20}


def test_crack_width_shows_the_bar_stress_and_needs_a_limit():
    found = result(check(HOGGING, slab=OVER_PIER), "composite.crack_width")
    assert (found.status, found.demand) == (Status.NOT_CHECKED, pytest.approx(241.353, rel=1e-4))
    limited = check(HOGGING, slab=OVER_PIER | {"crack_stress_limit_MPa": 200})
    assert result(limited, "composite.crack_width").utilisation == pytest.approx(241.353 / 200, rel=1e-4)


def test_only_a_hogging_girder_asks_for_service_forces():
    assert result(check([staged(3000, 5000)]), "composite.crack_width") is None
    found = result(check([staged(-3000, -2000)]), "composite.crack_width")
    assert found.reasons[0].code == "core.need_limit_state"


def test_opening_of_an_unspliced_joint():
    member = check(
        [staged(0, -500, limit_state="service")], slab=SLAB | {"precast": "unspliced", "block_length_mm": 2500}
    )
    opening = 1205.23 / 1005.23 * (500e6 / 21.0023e6) / 206000 * 2500
    assert result(member, "composite.joint_opening").utilisation == pytest.approx(opening / 0.3, rel=1e-4)


@pytest.mark.parametrize(
    ("M2", "keys", "rule", "allowed"),
    [
        (-500, {"crack_free": True, "Rbt_ser_MPa": 1.8}, "slab_tension", 0.9),
        (5000, {"compression_limit_MPa": 14.6}, "longitudinal_cracks", 14.6),
    ],
)
def test_stress_at_the_top_of_the_slab(M2, keys, rule, allowed):
    member = check([staged(0, M2, limit_state="service")], slab=SLAB | keys)
    stress = abs(M2) * 1e6 * (1852 - 1340.87) / (6.33846 * 59.4248e9)
    assert result(member, f"composite.{rule}").utilisation == pytest.approx(stress / allowed, rel=1e-4)


def test_camber():
    deflections = {"stage1_mm": 60, "stage2_mm": 15, "live_mm": 40, "creep_mm": 5, "provided_mm": 100}
    shrinkage = 2e-4 * 23027200 / 49.8262e9 * 30000**2 / 8
    assert result(check(camber=deflections), "composite.camber").demand == pytest.approx(96 + shrinkage, rel=1e-4)
    precast = check(slab=SLAB | {"precast": "spliced"}, camber=deflections)
    assert result(precast, "composite.camber").demand == pytest.approx(96)


def test_the_creep_deflection_agrees_with_the_forces_of_clause_a4():
    slab = CONCRETE | {"creep_cn_per_MPa": 7.5e-5 * 1.1}
    member = check(slab=slab, camber={"stage1_mm": 0, "stage2_mm": 10, "live_mm": 0, "shrinkage_mm": 0})
    shed_per_moment = 0.394041 * 500000 / (6.33846 * 144.54e6)
    curvature_ratio = shed_per_moment * 1006.7 / 26.5132e9 * 59.4248e9
    camber = next(figure.value for figure in member.figures if figure.key == "camber_mm")
    assert camber == pytest.approx(10 * (1 + curvature_ratio), rel=5e-3)


@pytest.mark.parametrize(
    ("keys", "rule", "status"),
    [
        ({}, "slab_thickness", Status.PASS),
        ({"thickness_mm": 110}, "slab_thickness", Status.NOT_CHECKED),
        ({"overhang_mm": 1200, "overhang_thickness_mm": 110}, "slab_thickness", Status.FAIL),
        ({"pocket_gaps_mm": [50, 25]}, "pocket_gap", Status.FAIL),
        ({"precast": "glued", "joint_pressure_MPa": 0.6}, "glued_joint", Status.PASS),
        ({"precast": "spliced", "mortar_mm": 50}, "mortar_bed", Status.FAIL),
        ({"precast": "spliced", "mortar_mm": 50, "mortar_reinforced": True}, "mortar_bed", Status.PASS),
    ],
)
def test_detailing(keys, rule, status):
    assert result(check(slab=SLAB | keys), f"composite.{rule}").status is status


def test_tendons_lose_what_the_steel_beside_them_shortens():
    """All at the slab's centroid: the loss is Ep times the strain β·σb1/Eb of (А.7), with the tendons in Ast."""
    tendons = {"area_mm2": 2000, "depth_mm": 100, "Ep_MPa": 195000, "precompression_MPa": 6, "creep_loss_MPa": 40}
    slab = SLAB | {"tendons": tendons, "creep_cn_per_MPa": 7.5e-5, "permanent_share": 0}
    member = check([staged(0, -1000)], slab=slab)
    bars = 5000 / 1.03 + 2000 * 195 / 206
    lever = 1105.23 * 49600 / (49600 + bars)
    nu = 500000 / 6.33846 * (1 / (49600 + bars) + lever**2 / (21.1121e9 + bars * lever * 1105.23))
    phi = 1.1 * 32500 * 7.5e-5
    found = result(member, "composite.tendon_loss")
    assert found.demand == pytest.approx(195000 * phi / (0.5 * phi + nu + 1) * nu * 6 / 32500, rel=1e-4)
    assert found.status is Status.FAIL
    assert result(member, "composite.prestress").status is Status.NOT_CHECKED


def test_a_tendon_loss_does_not_fail_on_an_assumed_permanent_moment():
    tendons = {"area_mm2": 2000, "depth_mm": 100, "Ep_MPa": 195000, "precompression_MPa": 2, "creep_loss_MPa": 25}
    slab = SLAB | {"tendons": tendons, "creep_cn_per_MPa": 7.5e-5}
    found = [
        check([staged(0, 6000)], slab=slab | known) for known in ({"permanent_share": 0}, {}, {"permanent_share": 1})
    ]
    assert [result(member, "composite.tendon_loss").status for member in found] == ["pass", "not_checked", "fail"]
