"""An effective length that is only an upper bound, under every norm."""

from dataclasses import replace

import pytest

from bridgecheck.checks.core import Family, Material, Origin, Source
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.norms import NORMS, rule_set
from bridgecheck.checks.section import shapes
from support.composite import CONCRETE
from support.members import group_of, steel

TUBE = shapes.tube(d=273, t=8)  # i = 94 mm; the Euler force of steel at 24 m is 210 kN, and A·Ry is 2 MN
ALLOY = Material("1915Т", Family.ALUMINIUM, "1915Т")
GUESSED = Origin(Source.MODEL, inferred=True, upper_bound=True)


def results(norm, force_kN, origin):
    rules, keys = rule_set(norm), {"role": "chord", "lef_y_m": 24, "lef_z_m": 24}
    if norm == "composite":
        keys["fill"] = {key: CONCRETE[key] for key in ("Rb_MPa", "Eb_MPa")}
    material = ALLOY if norm == "aluminium" else steel(Ry_MPa=295, Ru_MPa=415)
    group = group_of(rules, TUBE, material, [{"N_kN": -force_kN}], length_m=3, **keys)
    (found,) = run(rules, replace(group, origins={"lef_y_m": origin, "lef_z_m": origin}))
    return found.results({})


def failed(checks):
    return {check.rule.id for check in checks if check.status == "fail"}


@pytest.mark.parametrize("norm", NORMS)
def test_a_guessed_length_fails_nothing_that_the_members_own_would_pass(norm):
    stated, guessed = results(norm, 600, Origin(Source.PROJECT)), results(norm, 600, GUESSED)
    asked = {check.rule.id for check in guessed if "mapping.need_restraint" in {note.code for note in check.reasons}}
    assert failed(stated) & asked
    assert not failed(guessed)


@pytest.mark.parametrize("norm", NORMS)
def test_a_force_that_no_length_would_carry_still_fails(norm):
    assert failed(results(norm, 6000, GUESSED))
