"""What must hold for any member, on seeded random forces."""

from dataclasses import replace

import numpy as np
import pytest

from bridgecheck.checks.core import Forces
from bridgecheck.checks.core.engine import run
from support.members import KEYS, group_of, result, steel
from support.steel_members import AE, GIRDER, MEMBER_RULES, SECTIONS, WY, A, checked, codes, cycle, uniform_load

DETAIL = {"fatigue_beta": 1.8, "influence_length_m": 12, "role": "bracing", "length_m": 1.2, "attached_by": "whole"}


def random_rows(section, seed, stress=40.0):
    random = np.random.default_rng(seed)
    sizes = np.array([section.A, section.A / 8, section.A / 8, 0, section.Wy / 1e3, section.Wz / 1e3]) * stress / 1e3
    return [
        {
            "limit_state": state,
            "case": case,
            "x_m": x,
            **dict(zip(KEYS, sizes * random.uniform(-1, 1, 6) * random.integers(0, 2, 6), strict=True)),
        }
        for state in ("strength", "fatigue")
        for case in "AB"
        for x in (0, 0.6, 1.2)
    ]


def utilisations(checks):
    return {(check.rule.id, check.part): check.utilisation for check in checks}


@pytest.mark.parametrize("name", [name for name in SECTIONS if name != "cross"])
def test_a_light_load_passes_and_a_heavy_one_fails(name):
    section = SECTIONS[name]
    assert checked(random_rows(section, 1, 15), section, **DETAIL).status == "pass"
    assert checked(random_rows(section, 1, 900), section, **DETAIL).status == "fail"


@pytest.mark.parametrize("name", ["I", "box", "mono", "tee"])
def test_mirrored_forces(name):
    section = SECTIONS[name]
    flipped = ("Mz_kNm", "Vy_kN", *(("My_kNm", "Vz_kN") if name in ("I", "box") else ()))
    rows = random_rows(section, 2)
    mirrored = [{**row, **{key: -row[key] for key in flipped}} for row in rows]
    first, second = (checked(each, section, **DETAIL).checks for each in (rows, mirrored))
    assert sorted(utilisations(first).values()) == pytest.approx(sorted(utilisations(second).values()))


@pytest.mark.parametrize("name", ["I", "angle", "tube"])
def test_a_weaker_steel_never_helps_the_strength(name):
    rows = random_rows(SECTIONS[name], 3)
    weak, strong = (checked(rows, SECTIONS[name], steel(grade), **DETAIL).checks for grade in ("15ХСНД", "10ХСНД"))
    assert all(a.utilisation >= b.utilisation for a, b in zip(weak, strong, strict=True) if a.rule.clause < "9.4")


@pytest.mark.parametrize("name", ["mono", "angle"])
def test_members_of_a_group_do_not_affect_each_other(name):
    section = SECTIONS[name]
    alone = [group_of(MEMBER_RULES, section, steel(), random_rows(section, seed), **DETAIL) for seed in (4, 5, 6)]

    def joined(state):
        parts = [group.forces[state] for group in alone]
        member = np.repeat(range(3), [len(part) for part in parts])
        case, x, forces = (np.concatenate([getattr(part, key) for part in parts]) for key in ("case", "x_mm", "values"))
        return Forces(member, case, ("A", "B"), x, forces)

    together = replace(
        alone[0], length_mm=np.full(3, 1200.0), forces={state: joined(state) for state in alone[0].forces}
    )
    for group, found in zip(alone, run(MEMBER_RULES, together), strict=True):
        assert utilisations(found.results({})) == pytest.approx(utilisations(run(MEMBER_RULES, group)[0].results({})))


def test_an_ordinary_girder_passes_with_few_keys():
    rows = [*uniform_load(700), *cycle({"My_kNm": 500}, {"My_kNm": 150})]
    assert checked(rows, fatigue_beta=1.8, influence_length_m=12).status == "pass"


def test_with_no_forces_there_are_capacities_and_no_pass():
    member = checked()
    figures = {figure.key: figure.value for figure in member.figures}
    assert member.status == "incomplete" and "core.need_forces" in codes(result(member, "steel.bending_strength"))
    assert (figures["N_tension_kN"], figures["My_kNm"]) == pytest.approx((A * 0.35, AE * WY * 350e-6))
    for key, column in (("N_compression_kN", "N_kN"), ("M_lateral_kNm", "My_kNm")):
        loaded = checked([{column: -figures[key]}], GIRDER, role="girder")
        assert loaded.utilisation == pytest.approx(1)
