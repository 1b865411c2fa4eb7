"""Project files as people type them."""

import pytest

from bridgecheck.common.errors import InputError
from bridgecheck.mapping.project.file import read_project


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        return read_project(tmp_path / "p.toml")

    return read


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("gamma_n = 1,1\n", "decimal point"),
        ("bridge = road\n", "need quotes"),
        ("bridge = «road»", "straight quotes"),
        ('[materials.Сталь]\ngrade = "С345"\n', "need quotes"),
        ("[materials.Steel]\ngrade = 10ХСНД\n", "need quotes"),
        ('[[members]]\nselect = "Name=/B\\d/"\n', "single quotes"),
        ("[materials.Steel]\nRy_MPa = 2400\n", "kgf/cm²"),
    ],
)
def test_a_slip_is_named(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_typographic_minus_and_one_value_for_a_list(read):
    project = read('design_temperature_c = −35\n[forces]\nflip = "N"\nsheet = 1\n')
    assert (project.settings.design_temperature_c, project.forces.flip, project.forces.sheet) == (-35, ("N",), ("1",))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[combinations]\nULS = { DL = 1.2 }", "unknown key DL. For example:\n[combinations.ULS1]\nfactors = {"),
        ('[[combinations]]\nname = "ULS"', "[combinations.ULS1]"),
        ('[[forces.combinations]]\nname = "ULS"', "[combinations.ULS1]"),
        ('[materials]\nSteel = "10ХСНД"', '[materials."Steel"]\ngrade ='),
        ("[forces.elements]\nB1 = [1, 2]", ": elements.B1: Input should be a valid string, or a table of keys. For"),
        ('[[members]]\nname = "B1"', 'select = "Name=B1"'),
        ('[members.B1]\nrole = "chord"', 'select = "Name=B1"'),
        ('[[members]]\nwaive = ["9.4"]', 'waive = { "9.4" ='),
        ("[[members]]\nsection = { h_mm = 800 }", "The keys of section are shape, "),
        ('[forces.columns]\nx_m = "Pos"', ": columns.x_m: Input should be 'member', 'case', 'x', 'limit_state' or"),
    ],
)
def test_a_table_in_a_wrong_form_is_shown_in_the_right_one(read, text, words):
    with pytest.raises(InputError) as raised:
        read(text)
    assert words in str(raised.value)
