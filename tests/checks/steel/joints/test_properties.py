"""What must hold for every kind of joint on every shape."""

from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from bridgecheck.checks.core import Forces
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.section.shapes import channel, round_bar, tee, tube
from support.joints import ANGLE, BOX, FLAT, FRICTION, GIRDER, KINDS, RULES, SPLICE, H, check_joint, cycle
from support.members import KEYS, check_member, group_of, steel

SHAPES = [FLAT, ANGLE, H, BOX, tee(h=200, b=200, tw=10, tf=14), channel(h=300, b=100, tw=8, tf=12)]
SHAPES += [tube(d=200, t=10), round_bar(d=40)]


def loads(seed, scale=1.0):
    random = np.random.default_rng(seed)

    def row():
        return dict(zip(KEYS, scale * random.normal(size=6) * [300, 5, 60, 1, 40, 3], strict=True))

    return [each for x in (0, 2.5, 6) for each in ({"x_m": x, **row()}, *cycle(row(), row(), x_m=x))]


def utilisations(checks):
    return {(c.rule.id, c.part): c.utilisation for c in checks if c.utilisation is not None}


def test_a_member_with_no_joint_has_no_joint_results():
    assert check_member(RULES, H, steel(), loads(0)).checks == []


@pytest.mark.parametrize("kind", KINDS)
def test_no_shape_passes_huge_forces_or_none(kind):
    for section in SHAPES:
        huge = [row for row in loads(1, 1e3) if "limit_state" not in row]
        judged = [c for c in check_joint(section, KINDS[kind], *huge).checks if c.rule.clause.startswith("10.4")]
        assert any(check.status != "pass" for check in judged)
        assert check_joint(section, KINDS[kind]).status != "pass"


@pytest.mark.parametrize("kind", KINDS)
def test_a_weaker_steel_never_helps_and_mirrored_forces_change_nothing(kind):
    rows = loads(2)
    base = utilisations(check_joint(H, KINDS[kind], *rows, influence_length_m=15).checks)
    mirrored = [{**row, **{key: -row[key] for key in ("Vy_kN", "T_kNm", "Mz_kNm")}} for row in rows]
    assert utilisations(check_joint(H, KINDS[kind], *mirrored, influence_length_m=15).checks) == pytest.approx(base)
    weaker = utilisations(check_joint(H, KINDS[kind], *rows, material=steel("15ХСНД"), influence_length_m=15).checks)
    by_steel = ("fatigue", "flange_weld", "flange_friction")  # γw and Qfic themselves favour a weaker steel
    assert all(weaker[key] >= value - 1e-9 for key, value in base.items() if not any(w in key[0] for w in by_steel))


@pytest.mark.parametrize("kind", KINDS)
def test_members_checked_together_get_what_they_get_alone(kind):
    options = {"joints": [{"name": "J", **KINDS[kind]}], "influence_length_m": 15}
    groups = [group_of(RULES, H, steel(), loads(seed), **options) for seed in (3, 4)]
    forces = {}
    for state, first in groups[0].forces.items():
        pair = (first, groups[1].forces[state])
        case, x, values = (np.concatenate([getattr(f, name) for f in pair]) for name in ("case", "x_mm", "values"))
        forces[state] = Forces(np.repeat([0, 1], len(first)), case, first.case_names, x, values)
    together = run(RULES, replace(groups[0], length_mm=np.array([6e3, 6e3]), forces=forces))
    for group, found in zip(groups, together, strict=True):
        assert utilisations(found.results({})) == pytest.approx(utilisations(run(RULES, group)[0].results({})))


def test_traces_from_a_solver_do_not_spoil_a_pass():
    trace = dict.fromkeys(KEYS, 1e-3)
    rows = [{**trace, "My_kNm": 3000}, *cycle({**trace, "My_kNm": 1500}, {**trace, "My_kNm": 2000})]
    for kind in ("splice", "butt_weld", "flange_welds", "flange_bolts"):
        assert check_joint(GIRDER, KINDS[kind], *rows).status == "pass"


def test_a_splice_is_not_held_against_a_section_that_lies_elsewhere():
    rows = [{"x_m": x, "My_kNm": 100} for x in (0, 3, 6)]
    group = group_of(RULES, H, steel(), rows + cycle({}, {}, x_m=3), joints=[{"name": "J", **SPLICE}])
    elsewhere = {state: replace(rows, active=rows.x_mm == 0) for state, rows in group.forces.items()}
    assert run(RULES, replace(group, forces=elsewhere, least_stiff=H))[0].results({}) == []


@pytest.mark.parametrize(
    "joints",
    [
        [{**FRICTION, "at": "end", "at_m": 1}],
        [{**FRICTION, "hole_mm": 20}],
        [{**FRICTION, "count": 13}],
        [{**FRICTION, "kind": "glue"}],
        [FRICTION, FRICTION],
        [{"kind": "fillet_welds", "leg_mm": 6}],
        [{**SPLICE, "web": {"rows": 2}}],
        [{**KINDS["end_plate"], "bolts_mm": [[0, 0], [0, 80], [0, 160]]}],
    ],
)
def test_contradictory_declarations_are_refused(joints):
    with pytest.raises(ValidationError):
        RULES.inputs.model_validate({"joints": [{"name": "J", **joint} for joint in joints]})
