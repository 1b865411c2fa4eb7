"""Table 2, 11.2 and torsion."""

import math

import pytest

from bridgecheck.checks.core import Settings, Status
from bridgecheck.checks.section import shapes
from support.members import result, steel
from support.plated import GIRDER, check

PASS, FAIL, OPEN = Status.PASS, Status.FAIL, Status.NOT_CHECKED
ROLLED = shapes.i_section(h=300, b=150, tw=6.5, tf=9, r=13)
THIN = shapes.i_section(h=800, b=300, tw=10, tf=14)
SHARP = shapes.i_section(h=300, b=150, tw=6.5, tf=9)  # a rolled beam drawn without fillets
RS = 0.58 * 390 / 1.125


@pytest.mark.parametrize(
    ("section", "material", "temperature", "status"),
    [
        (GIRDER, steel("10ХСНД"), -35, PASS),
        (GIRDER, steel("10ХСНД", category=1), -35, FAIL),  # 20 mm needs category 2
        (THIN, steel("10ХСНД", category=1), -40, PASS),
        (THIN, steel("10ХСНД", category=1), -41, FAIL),
        (GIRDER, steel("10ХСНД", category=2), -55, FAIL),
        (GIRDER, steel("10ХСНД", category=3), -55, PASS),
        (GIRDER, steel("10ХСНД", category=3, standard="6713"), -55, FAIL),
        (GIRDER, steel("15ХСНД"), -55, FAIL),
        (ROLLED, steel("15ХСНД"), -55, PASS),
        (GIRDER, steel("15ХСНДА", category=2), -45, FAIL),
        (GIRDER, steel("09Г2СД"), -35, FAIL),  # rolled shapes only
        (ROLLED, steel("09Г2СД", standard="19281", category=14), -45, FAIL),
        (GIRDER, steel("С345"), -45, PASS),
        (SHARP, steel("09Г2СД"), -35, OPEN),
        (shapes.i_section(h=600, b=300, tw=12, tf=20), steel("10ХСНД"), -35, PASS),
        (shapes.i_section(h=600, b=300, tw=12, tf=20, r=20), steel("10ХСНД"), -35, FAIL),
        (shapes.i_section(h=2000, b=400, tw=12, tf=20, r=8), steel("10ХСНД"), -35, PASS),  # its welds are drawn
        (shapes.channel(h=400, b=150, tw=12, tf=20), steel("10ХСНД"), -35, OPEN),
        (GIRDER, steel("15ХСНД"), None, OPEN),
        (GIRDER, steel("10ХСНД"), None, PASS),
        (GIRDER, steel("S355", Ry_MPa=320), -35, OPEN),
        (shapes.i_section(h=900, b=500, tw=14, tf=56), steel("10ХСНД"), -35, FAIL),
    ],
)
def test_table_2(section, material, temperature, status):
    member = check([], section, material, settings=Settings(design_temperature_c=temperature))
    assert result(member, "steel.grade").status is status


def test_the_category_to_order_is_named():
    assert "10ХСНД-2" in result(check(), "steel.grade").notes[0].text.en


@pytest.mark.parametrize(
    ("section", "inputs", "status", "used"),
    [
        (THIN, {"role": "girder"}, FAIL, 1.2),
        (THIN, {"role": "floor_beam"}, PASS, 1.0),
        (THIN, {}, OPEN, None),
        (SHARP, {"role": "floor_beam"}, OPEN, None),
        (SHARP, {"role": "floor_beam", "fabrication": "welded"}, FAIL, 10 / 6.5),
        (shapes.box(h=200, b=100, tw=8, tf=8), {"role": "chord"}, OPEN, None),
        (shapes.i_section(h=1500, b=400, tw=10, tf=20, r=8), {"role": "girder"}, FAIL, 1.2),
        (shapes.box(h=300, b=300, tw=8, tf=12), {"role": "chord"}, FAIL, 1.25),
        (shapes.flat(h=200, b=8), {}, FAIL, 1.25),
    ],
)
def test_least_thickness(section, inputs, status, used):
    found = result(check([], section, **inputs), "steel.least_thickness")
    assert (found.status, None if status is OPEN else found.ratio) == (status, pytest.approx(used))


def test_rolled_shapes_have_no_least_thickness():
    assert result(check([], ROLLED), "steel.least_thickness") is None
    assert result(check([], THIN, fabrication="rolled"), "steel.least_thickness") is None


def test_greatest_thickness():
    heavy = shapes.i_section(h=900, b=500, tw=14, tf=66)
    assert result(check([], heavy), "steel.greatest_thickness").ratio == pytest.approx(1.1)
    assert result(check([], heavy, fabrication="bolted"), "steel.greatest_thickness").ratio == pytest.approx(3.3)


@pytest.mark.parametrize(("stated", "status"), [({}, OPEN), ({"fabrication": "welded"}, FAIL)])
def test_a_thick_solid_bar_fails_only_if_it_is_welded(stated, status):
    assert result(check([], shapes.flat(h=90, b=90), **stated), "steel.greatest_thickness").status is status


@pytest.mark.parametrize(
    ("leg", "t", "role", "status"),
    [(90, 9, "bracing", PASS), (90, 9, "chord", FAIL), (90, 9, None, OPEN), (75, 8, None, FAIL), (100, 10, None, PASS)],
)
def test_least_angle(leg, t, role, status):
    assert result(check([], shapes.angle(h=leg, b=leg, t=t), role=role), "steel.least_angle").status is status


def test_proportions_of_truss_members():
    member = check([{"N_kN": -500}], shapes.i_section(h=520, b=420, tw=10, tf=20), role="diagonal")
    assert result(member, "steel.truss_plate_width", "web").ratio == pytest.approx(50 / 45)
    assert result(member, "steel.truss_plate_width", "top flange").ratio == pytest.approx(10.5 / 20)
    assert result(member, "steel.h_section_web").ratio == pytest.approx(0.6 * 20 / 10)
    box = check([], shapes.box(h=620, b=512, tw=12, tf=20), role="chord")
    assert result(box, "steel.truss_plate_width", "web").ratio == pytest.approx(50 / 60)
    thick = shapes.i_section(h=400, b=400, tw=14, tf=30)
    assert result(check([{"N_kN": -500}], thick, role="chord"), "steel.h_section_web").demand == pytest.approx(15)
    assert result(check([{"N_kN": 500}], thick, role="chord"), "steel.h_section_web") is None
    assert result(check([], thick, role="chord"), "steel.h_section_web").status is OPEN


def test_a_rolled_truss_member_has_the_same_proportions():
    beam = shapes.i_section(h=600, b=200, tw=10, tf=15, r=22)
    assert result(check([], beam, role="diagonal"), "steel.truss_plate_width", "web").status is FAIL


def test_with_no_role_only_axial_members_may_be_in_a_truss():
    assert result(check([{"My_kNm": 900, "N_kN": -5}]), "steel.truss_plate_width") is None
    assert result(check([{"N_kN": 900}]), "steel.truss_plate_width").status is OPEN


def test_torsion_of_a_tube():
    member = check([{"T_kNm": 200, "Vz_kN": 100, "My_kNm": 150}], shapes.tube(d=400, t=10))
    inertia = math.pi * (400**4 - 380**4) / 64
    tau = 200e6 * 200 / (2 * inertia) + 100e3 * (400**3 - 380**3) / 12 / (inertia * 20)
    assert result(member, "steel.torsion").utilisation == pytest.approx(tau / RS, rel=3e-3)
    equivalent = math.sqrt((150e6 * 200 / inertia) ** 2 + 3 * tau**2)
    assert result(member, "steel.torsion_bending").utilisation == pytest.approx(equivalent / (1.15 * 350), rel=3e-3)


def test_torsion_of_a_box_adds_to_the_shear():
    member = check([{"T_kNm": -3000, "Vz_kN": 1500}], shapes.box(h=1020, b=812, tw=12, tf=20))
    moment, inertia = 812 * 20 * 500 + 24 * 490**2 / 2, (812 * 1020**3 - 788 * 980**3) / 12
    found = result(member, "steel.torsion")
    assert found.utilisation == pytest.approx((3000e6 / (2 * 800e3 * 12) + 1500e3 * moment / (inertia * 24)) / RS)
    assert found.status is FAIL


def test_a_small_torque_in_an_open_section_is_ignored():
    threshold = 0.05 * RS * (2 * 400 * 20**3 + 2000 * 12**3) / 3 / 20 / 1e6
    assert result(check([{"T_kNm": 0.8 * threshold}]), "steel.torsion") is None
    assert result(check([{"T_kNm": -1.2 * threshold}]), "steel.torsion").utilisation > 0.06
