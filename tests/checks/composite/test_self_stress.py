"""Annexes А and Б: the model-computed cases C09 and C11, and equilibrium over a fibre model."""

import numpy as np
import pytest

from bridgecheck.checks.composite import creep_shrinkage_thermal
from bridgecheck.checks.composite.girder import girder
from bridgecheck.checks.composite.long_term_states import ages
from bridgecheck.checks.core import LimitState, given
from support.composite import CONCRETE, PLATES, SECTION, check, fibres, group, staged

SLABS = [
    CONCRETE,
    CONCRETE | {"haunch_mm": 120, "haunch_width_mm": 500, "rebar_depth_mm": 50},
    CONCRETE | {"thickness_mm": 600, "width_mm": 900, "precast": "spliced"},
]
EFFECTS = {
    "shrinkage": creep_shrinkage_thermal.shrinkage,
    "heated web": lambda g: creep_shrinkage_thermal.heated_web(g, given("t", 30)),
    "cooled steel": lambda g: creep_shrinkage_thermal.heated_steel(g, given("t", -15)),
    "heated slab": lambda g: creep_shrinkage_thermal.heated_slab(g, given("t", 20)),
}


def resultants(effect, slab):
    """The force and the moment of the stresses, and the force of their absolute values."""
    layers = [(slab.get("haunch_width_mm", 0), slab.get("haunch_mm", 0)), (slab["width_mm"], slab["thickness_mm"])]
    z_s, A_s = fibres(PLATES, SECTION.z_min)
    z_b, A_b = fibres(layers, SECTION.z_max)
    z_r = SECTION.z_max + layers[0][1] + layers[1][1] - slab.get("rebar_depth_mm", layers[1][1] / 2)
    parts = ((effect.steel, z_s, A_s), (effect.concrete, z_b, A_b), (effect.bars, np.array([z_r]), 5000))
    force = np.concatenate([stress(given("z", z)).value * area for stress, z, area in parts])
    return force.sum(), (force * np.r_[z_s, z_b, z_r]).sum(), np.abs(force).sum()


@pytest.mark.parametrize("slab", SLABS)
@pytest.mark.parametrize("name", EFFECTS)
def test_stresses_have_no_resultant(name, slab):
    force, moment, scale = resultants(EFFECTS[name](girder(group(slab=slab), None)), slab)
    assert scale > 5e4
    assert abs(force) < 1e-4 * scale
    assert abs(moment) < 1e-4 * scale * SECTION.h


def test_shrinkage_case_c09():
    g = girder(group(), None)
    found = creep_shrinkage_thermal.shrinkage(g)
    stresses = found.concrete(g.b.z), found.bars(g.b.z), found.steel(g.z_top), found.steel(g.z_bottom)
    assert [float(s) for s in stresses] == pytest.approx([1.00791, -27.595, -26.5187, 4.93635], rel=1e-4)


def test_creep_case_c11():
    g = girder(group(slab=CONCRETE | {"creep_cn_per_MPa": 7.5e-5}), None)
    phi, nu = creep_shrinkage_thermal.creep_characteristic(g, 1.1), creep_shrinkage_thermal.compliance(g)
    found = creep_shrinkage_thermal.creep(
        g, M=4.0 * g.nb * g.W_b, alpha=creep_shrinkage_thermal.relaxation(phi=phi, nu=nu)
    )
    modulus = creep_shrinkage_thermal.effective_modulus(phi=phi, nu=nu, Eb=g.Eb)
    stresses = found.concrete(g.b.z), found.steel(g.z_top), found.steel(g.z_bottom), modulus
    assert [float(s) for s in stresses] == pytest.approx([1.57616, -41.6038, 7.82948, 7138.11], rel=1e-4)
    assert float(found.concrete(g.b.z + 0)) == pytest.approx(1.57616, rel=1e-4)  # (А.6) meets (А.1)


def test_the_integrals_of_the_web_diagram_round_to_the_printed_ones():
    assert pytest.approx((0.8, 0.4), abs=0.007) == (
        creep_shrinkage_thermal.WEB_AREA,
        creep_shrinkage_thermal.WEB_MOMENT,
    )


def test_joint_squeeze_and_vibro_creep():
    slab = CONCRETE | {
        "creep_cn_per_MPa": 7.5e-5,
        "precast": "unspliced",
        "joint_width_mm": 100,
        "block_length_mm": 2500,
    }
    g = girder(group(slab=slab), None)
    squeeze_cm = 0.005 + 0.00035 * 10
    assert float(creep_shrinkage_thermal.creep_characteristic(g, 1)) == pytest.approx(
        2.4375 + 32500 * squeeze_cm / (3.1 * 250)
    )
    found = creep_shrinkage_thermal.vibro_creep_characteristic(
        phi=given("φ", 2.4), rho=given("ρ", 0.5), cn=given("c", 7.5e-5), Eb=g.Eb
    )
    assert float(found) == pytest.approx(1.6 + 0.5 * 28.75e-6 * 32500)


def greatest_tension(rows, **slab):
    states = ages(group(rows, slab=CONCRETE | slab), LimitState.STRENGTH)
    return np.max([np.broadcast_to(age.sigma_bi.value, len(rows)) for age in states], axis=0)


def test_creep_counts_only_above_a_fifth_of_the_strength():
    # The top of the slab is 511 mm above the centroid: 0.2·Rb = 3.1 MPa takes 2284 kN·m.
    rows = [staged(0, 2250, x_m=1), staged(0, 2320, x_m=2)]
    below, above = greatest_tension(rows, creep_cn_per_MPa=7.5e-5, permanent_share=1, temperature_cases={})
    assert below == pytest.approx(1.00791, rel=1e-4)
    assert above == pytest.approx(1.00791 + 0.394041 * 2320e6 / (6.33846 * 144.54e6), rel=1e-4)


def test_the_permanent_case_gives_creep_to_the_other_cases_at_its_position():
    rows = [
        staged(0, M, case=case, x_m=x)
        for case, x, M in (("G", 5, 1000), ("G", 15, 3000), ("Q", 5, 4000), ("Q", 15, 7000))
    ]
    found = greatest_tension(rows, creep_cn_per_MPa=7.5e-5, permanent_case="G", temperature_cases={})
    assert found == pytest.approx(1.00791 + np.array([0, 1, 0, 1]) * 0.394041 * 3000e6 / (6.33846 * 144.54e6), rel=1e-4)


def test_temperature_takes_the_factor_of_its_case():
    rows = [staged(0, 100, case="A"), staged(0, 100, case="B")]
    plain, warm = greatest_tension(rows, deck="through", temperature_cases={"B": 0.7})
    share = 49600 / 133338 - 49600 * (1340.87 - 646.774) * (1752 - 1340.87) / 59.4248e9
    assert warm - plain == pytest.approx(1e-5 * 0.7 * 1.2 * 20 * 32500 * share, rel=1e-3)


def test_approximations_of_table_a1():
    """φ and ν are those of case C11."""
    slab = CONCRETE | {"creep_cn_per_MPa": 7.5e-5, "creep_approximations": True}
    found, phi, nu = {figure.key: figure.value for figure in check(slab=slab).figures}, 2.68125, 4.46387
    assert found["creep_alpha_1"] == pytest.approx(0.394041, rel=1e-4)
    assert found["creep_alpha_3"] == pytest.approx(0.38 * phi / (0.19 * phi + nu + 1), rel=1e-4)
    modulus = 32500 * (nu - 0.25 * phi + 1) / (nu * (1 + 0.5 * phi) + 0.25 * phi + 1)
    assert found["creep_E_1_MPa"] == pytest.approx(modulus, rel=1e-4)
