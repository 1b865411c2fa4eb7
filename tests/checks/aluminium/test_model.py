"""What is read from the geometry of a model."""

import pytest

from bridgecheck.batch import check_file
from bridgecheck.samples.kit import Bar, Material, Model, Profile, SectionSpec
from support.aluminium import check
from support.shared import shared

BOX = Profile("Box", SectionSpec(shape="box", h_mm=200, b_mm=100, tw_mm=8, tf_mm=8))
ALLOY, STEEL, CONCRETE = Material("Профиль 1915T", "aluminium"), Material("09Г2С"), Material("Бетон B30", "concrete")


@pytest.fixture(scope="module")
def members(tmp_path_factory):
    folder, model = tmp_path_factory.mktemp("contacts"), Model("contacts", "Contacts")
    neighbours = {"crossing": (STEEL, 0.2), "gasket": (STEEL, 0.202), "stated": (STEEL, 0.2), "alloy": (ALLOY, 0.2)}
    for y, (name, (material, z)) in enumerate(neighbours.items()):
        model.member(Bar(name, (0, 5 * y, 0), (5, 5 * y, 0), BOX, ALLOY))
        model.member(Bar(f"on {name}", (2, 5 * y - 1, z), (2.5, 5 * y + 1, z), BOX, material))
    model.member(Bar("bedded", (0, 30, 0), (5, 30, 0), BOX, ALLOY, up=(0, 1, 0)))
    model.block("Slab", (-5, 28, -0.3), (10, 32, -0.05), CONCRETE)
    model.member(Bar("past", (0, 40, 0), (3, 43, 0), BOX, ALLOY))
    model.block("Within its bounds", (2, 40, -1), (3, 41, 1), CONCRETE)
    model.write(folder / "m.ifc")
    rules = '[[members]]\nrole = "chord"\n[[members]]\nselect = "Name=stated"\nbare_contact = false\n'
    (folder / "m.toml").write_text(f'bridge = "foot"\n{rules}', encoding="utf-8")
    (folder / "m.forces.csv").write_text("member,case,N_kN\ngasket,C,100\nbedded,C,100\n", encoding="utf-8")
    return {member.name: member for member in check_file(folder / "m.ifc").result.members}


def test_contacts(members):
    found = {name: result.status for name, member in members.items() if (result := check(member, "bare_contact"))}
    assert found == {"crossing": "fail", "bedded": "fail", "stated": "pass"}


def test_the_vertical_plane_and_the_product_come_from_the_model(members):
    assert members["gasket"].status == "pass"
    assert check(members["gasket"], "axial_strength").limit == pytest.approx(0.9 * 195)
    assert check(members["gasket"], "slenderness").demand == pytest.approx(5000 / BOX.section.iy, rel=1e-3)
    assert check(members["bedded"], "slenderness").demand == pytest.approx(5000 / BOX.section.iz, rel=1e-3)


def test_a_real_model_of_steel_and_aluminium(tmp_path):
    (path,) = shared("corpus").rglob("steel_aluminium_railings_hicad.ifc")
    rails = [member for member in check_file(path, out=tmp_path).result.members if member.norm == "aluminium"]
    assert len(rails) == 8
    assert {check(rail, "alloy").status for rail in rails} == {"not_checked"}
