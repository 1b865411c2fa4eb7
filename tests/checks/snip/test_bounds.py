"""What must stop a pass: holes, a moment between the rows, loose parts; and φb against elastic theory."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from shapely import MultiPolygon, box

from bridgecheck.checks.core import given
from bridgecheck.checks.core.engine import run
from bridgecheck.checks.core.findings import waives
from bridgecheck.checks.core.weakening import Weakening
from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.snip.lateral import TABLE_77, psi
from bridgecheck.checks.snip.ruleset import RULES
from support import erection
from support.members import group_of, steel, values
from support.snip import COLUMN, found, member, used

DRILLED = Weakening(0.9, (0.8, 0.8), 0.7)
SHEAR_KN = 0.58 * 240 * COLUMN.Iy * 10 / COLUMN.Sy / 1e3
CAPACITIES = {"N_kN": 0.24 * COLUMN.A, "My_kNm": 240e-6 * COLUMN.Wy, "Vz_kN": SHEAR_KN}


@pytest.mark.parametrize(
    ("force", "rule", "left"),
    [("N_kN", "axial_strength", 0.9), ("My_kNm", "bending_strength", 0.8), ("Vz_kN", "shear", 0.7)],
)
def test_measured_holes_bound_each_stress(force, rule, left):
    for share, status in ((left - 0.01, "pass"), (left + 0.01, "not_checked"), (1.01, "fail")):
        group = group_of(RULES, COLUMN, steel("С245"), [{force: share * CAPACITIES[force]}])
        (findings,) = run(RULES, replace(group, weakening=DRILLED))
        assert findings.checks[f"snip.{rule}", None].status == status


def test_a_stated_net_section_reaches_shear_and_the_reduced_stress():
    row, net = {"My_kNm": 300, "Vz_kN": 200}, {"area_mm2": 12000, "Wy_mm3": 0.8 * COLUMN.Wy, "web_share": 0.75}
    checked = member(rows=row, net=net)
    assert used(checked, "shear") == approx(200 / SHEAR_KN / 0.75)
    assert abs(values(found(checked, "reduced_stress"))["σ_x"]) == approx(300e6 * 184 / COLUMN.Iy / 0.8)


@pytest.mark.parametrize(("shear", "status"), [(50, "pass"), (400, "not_checked")])
def test_a_peak_between_the_rows(shear, status):
    beam = member(rows=[{"x_m": 0, "Vz_kN": shear}, {"x_m": 6, "Vz_kN": -shear}])
    assert (found(beam, "between_rows").status, beam.status == "pass") == (status, status == "pass")


def test_a_beam_of_loose_parts_is_not_taken_as_one():
    pair = from_outline(MultiPolygon([box(-100, -50, -60, 50), box(60, -50, 100, 50)]))
    assert found(member(pair, {"Mz_kNm": 50}), "built_up").status == "not_checked"
    assert found(member(pair, {"Mz_kNm": 50}, acts_as_solid=True), "built_up") is None
    assert found(member(pair, {"N_kN": 50}), "built_up") is None


def test_a_clause_number_waives_the_checks_of_one_text_only():
    manual = found(member(fatigue={"group": 1, "cycles": 1e4, "sigma_max_MPa": 99}), "low_cycle").rule
    borrowed = erection.found(erection.member(rows={"N_kN": 99}), "axial_strength").rule
    assert [waives(key, manual) for key in ("9.8", "9", "Пособие 9.8", "Пособие 9")] == [False, False, True, True]
    assert [waives(key, borrowed) for key in ("5.1", "СНиП 5.1")] == [False, True]


def test_bracing_at_a_support_has_a_stricter_limit_in_tension():
    keys = {"rows": {"N_kN": 50}, "length_m": 0.35 * COLUMN.i_min, "dynamic_load": False}
    roles = {"support_bracing": "fail", "bracing": "pass", None: "not_checked"}
    assert {role: found(member(role=role, **keys), "tie_slenderness").status for role in roles} == roles


def elastic_psi(alpha, load, height):
    """By Rayleigh and Ritz on a unit span. `height` is 1 for a load on the top flange and -1 on the bottom one."""
    x, n = (np.arange(400) + 0.5) / 400, np.arange(1, 16, 2)
    shapes = np.sin(np.pi * np.outer(n, x))
    moment = {"even": np.ones(400), "uniform": 4 * x * (1 - x), "point": 1 - np.abs(1 - 2 * x)}[load]
    middle = np.sin(np.pi * n / 2)
    lowering = {"even": 0, "uniform": 4 * np.eye(len(n)), "point": 4 * np.outer(middle, middle)}[load] * height / 2
    stiffness = np.diag((np.pi * n) ** 2 * (alpha + (np.pi * n) ** 2) / 8)  # with E·Iz = h = 1
    work, low, high = (shapes * moment**2) @ shapes.T / 400, 0.0, 100.0
    for _ in range(40):
        M = (low + high) / 2
        low, high = (M, high) if np.linalg.eigvalsh(stiffness - M**2 * work - M * lowering)[0] > 0 else (low, M)
    return low / 2


@pytest.mark.parametrize("alpha", [0.5, 4, 16, 40, 100, 400, 2000])
def test_table_77_lies_a_little_below_elastic_theory(alpha):
    assert elastic_psi(alpha, "even", 0) == approx(math.pi / 4 * math.sqrt(alpha + math.pi**2), rel=1e-3)
    for case in TABLE_77:
        load, _, side = case.replace("braced", "even").partition("_")
        height = 1 if side == "top" else -1
        assert 0.8 < float(psi(case=case, alpha=given("α", alpha))) / elastic_psi(alpha, load, height) < 1.0, case
