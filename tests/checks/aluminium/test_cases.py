"""The model-computed cases that lie beside the norm's text."""

import json

import pytest

from bridgecheck.checks.section import shapes
from support.aluminium import I400, TUBE, check, member, ratio
from support.members import values
from support.shared import shared

BEAM = {"bridge": "road", "role": "girder", "length_m": 6}


def a01():
    return {"R_unrounded": check(member(TUBE, {"N_kN": 1}, Ryn_MPa=245, Run_MPa=345, **BEAM), "axial_strength").limit}


def a02():
    found = member(TUBE, {"N_kN": 500}, holes={"d_mm": 22, "web": 2}, transverse_welds=True)
    return {"util_at_holes": ratio(found, "axial_strength"), "util_at_attachment": ratio(found, "weld_softening")}


def a05():
    found = member(I400, {"My_kNm": 170, "Vz_kN": 200}, **BEAM)
    rules = {"util_bending": "bending_strength", "util_shear": "shear_strength", "util_eq": "web_stress"}
    return {key: ratio(found, rule) for key, rule in rules.items()}


def a07():
    return {"util": ratio(member(I400, {"My_kNm": 60}, **BEAM), "lateral_buckling")}


def a09():
    found = member(I400, {"N_kN": -500, "My_kNm": 60}, grade="EN AW-6082 T6", bridge="road", length_m=8, phi_type=1)
    return {"util": ratio(found, "beam_column")}


def a11():
    def used(section, row, rule, **joint):
        return ratio(member(section, row, joints=[{"name": "J", **joint}], **BEAM), rule)

    flat, girder = shapes.flat(h=300, b=10), shapes.i_section(h=800, b=300, tf=20, tw=12)
    seam = {"kind": "flange_welds", "leg_mm": 8, "automatic": True}
    return {
        "util_butt": used(flat, {"N_kN": 250}, "butt_weld", kind="butt_weld"),
        "util_fillet": used(flat, {"N_kN": 200}, "fillet_welds", kind="fillet_welds", leg_mm=8, flank_mm=[200, 200]),
        "util_flange_no_local": used(girder, {"Vz_kN": 400}, "flange_joint", **seam),
        "util_flange_local": used(girder, {"Vz_kN": 400}, "flange_joint", load_N_mm=300, **seam),
    }


def a13():
    joint = {"name": "J", "kind": "friction", "diameter_mm": 22, "hole_mm": 24, "planes": 2, "surface": "blasted"}
    joint |= {"Rbh_MPa": 755, "Abn_mm2": 303, "gamma_h": 1.12, "rows": 4, "lines": 2, "pitch_mm": 90, "gauge_mm": 90}
    holes = {"d_mm": 24, "web": 3, "friction": True}
    found = member(shapes.flat(h=300, b=20), {"N_kN": 700}, joints=[joint], holes=holes)
    slip = check(found, "friction_joint")
    steps = {"Qbh": values(slip)["Q_bh"] / 1e3, "P": values(slip)["P"] / 1e3}
    return {"util_bolts": slip.ratio, "util_plate": ratio(found, "axial_strength"), **steps}


def a14():
    rows = [{"case": f"F{s}", "N_kN": s * TUBE.A / 1e3, "limit_state": "fatigue"} for s in (60, 30)]
    keys = {"detail": "6a", "joint": "semi_automatic"}
    found, counted = (member(TUBE, *rows, fatigue=keys | more) for more in ({}, {"cycles": 2e6}))
    damage = check(counted, "fatigue_damage")
    summed = {"damage": damage.ratio, "N_i": values(damage)["N_i"]}
    return {"util_stress": ratio(found, "fatigue"), "util_yield": ratio(found, "fatigue_peak"), **summed}


def test_every_aluminium_case_reproduces():
    cases = json.loads(shared("norms/cases_composite_aluminium.json").read_text(encoding="utf-8"))["aluminium"]
    assert len(cases) == 8
    for case in cases:
        computed, expected = globals()[case["id"].lower()](), case["expected"]
        assert {key for key in expected if key.startswith("util")} <= set(computed)
        assert computed == pytest.approx({key: expected[key] for key in computed}, rel=1e-3), case["id"]
