"""The plate-girder sample, from its files to its results."""

import csv
import math
import tomllib
from pathlib import Path

import pytest

from bridgecheck import samples
from bridgecheck.batch import check_file
from bridgecheck.checks.core import Status
from support.members import result, values

FOLDER = Path(samples.__file__).parent / "plate_girder"
# The girder with its 14 deck ribs, from the top down: width, height and the depth of the middle of each plate.
PLATES = ((4500, 14, 7), (14 * 14, 180, 104), (12, 1861, 944.5), (600, 25, 1887.5))
TOP = sum(b * h * z for b, h, z in PLATES) / sum(b * h for b, h, _ in PLATES)
INERTIA = sum(b * h**3 / 12 + b * h * (z - TOP) ** 2 for b, h, z in PLATES)


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return check_file(FOLDER / "plate_girder.ifc", out=tmp_path_factory.mktemp("plate_girder")).result


@pytest.fixture(scope="module")
def members(model):
    return {member.name: member for member in model.members}


def force(member, case, x_m, column):
    with (FOLDER / "plate_girder.forces.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if (row["member"], row["case"]) == (member, case)]
    return next(float(row[column]) for row in rows if float(row["x_m"]) == pytest.approx(x_m, abs=1e-4))


def test_only_the_faulty_girder_fails(model, members):
    assert {name: member.status for name, member in members.items() if member.status != "pass"} == {"G2": "fail"}
    assert len(members) == 15
    assert not model.unchecked_plates
    failed = {check.rule.id for check in members["G2"].checks if check.status is not Status.PASS}
    assert failed == {"steel.web_buckling", "steel.stiffener_thickness"}


def test_every_part_of_the_girder_is_checked(members):
    clauses = {check.rule.clause for check in members["G1"].checks}
    assert clauses >= {"6.1", "Б.4", "Б.5", "9.3.4.2", "9.3.4.10", "11.3.1", "11.8.2", "Г.5", "Г.8", "Г.11", "Д.1"}
    assert result(members["G1"], "steel.friction_joint", "Field splice: web").status is Status.PASS


def test_the_dead_load_moment():
    """Both girders share the deck; the cross-beams stand every 2.5 m."""
    cross_beam = 500 * 14 + 566 * 12 + 280 * 20
    steel = 77e-6 * 1.1 * (sum(b * h for b, h, _ in PLATES if h != 180) + cross_beam * 4.5 / 2.5) + 0.65 * 4.5
    expected = (1.1 * steel + 1.5 * 2.5 * 4.5) * 30**2 / 8
    assert force("G1", "Dead", 15.3, "My_kNm") == pytest.approx(expected, rel=2e-3)


def test_the_web_panel_under_the_deck(members):
    found = result(members["G1"], "steel.web_first_panel")
    known = values(found)
    assert (known["a"], known["h_ef"]) == (2500, pytest.approx(407, abs=0.5))
    moment = force("G1", found.case, found.x_mm / 1e3, "My_kNm")
    assert known["σ_x"] == pytest.approx(moment * 1e6 * (TOP - 7) / INERTIA, rel=1e-4)
    assert known["σ_y,F"] == pytest.approx(147e3 / (12 * 420))


def test_the_bearing_stiffeners(members):
    assert result(members["G2"], "steel.stiffener_thickness").utilisation == pytest.approx(
        2 * 240 * math.sqrt(350 / 206_000) / 14
    )
    found = result(members["G1"], "steel.bearing_post", "bearing post at 0.3 m")
    reaction = force("G1", found.case, 0.3, "Vz_kN") - force("G1", found.case, 0.299, "Vz_kN")
    with (FOLDER / "plate_girder.forces.csv").open(encoding="utf-8") as file:
        rows = [
            row for row in csv.DictReader(file) if (row["member"], row["limit_state"]) == ("Cross-beam 0", "strength")
        ]
    brought = values(found)["R_c"] / 1e3  # the jump in the cross-beam's shear, no less than either side of it
    shear = max(abs(float(row["Vz_kN"])) for row in rows)
    assert shear <= brought <= 2 * shear
    assert found.demand == pytest.approx((reaction + brought) * 1e3 / (2 * 240 * 25 + 23 * 12 * 12))


def test_the_stated_fatigue_cycles_follow_from_the_loads():
    project = tomllib.loads((FOLDER / "plate_girder.toml").read_text(encoding="utf-8"))
    zones = {cycle["zone"]: cycle for cycle in project["members"][1]["deck"]["fatigue"]}
    assert zones["A"]["sigma_max_MPa"] == pytest.approx(88.7e3 / (420 * 820) * 300**2 / (2 * 14**2), abs=1)
    for zone, depth in (("C", 0), ("F", 414)):
        for key, case in (("sigma_max_MPa", "F-A14-L6"), ("sigma_min_MPa", "F-Dead")):
            stress = force("G1", case, 15.3, "My_kNm") * 1e6 * (depth - TOP) / INERTIA
            assert zones[zone][key] == pytest.approx(stress, abs=1)
