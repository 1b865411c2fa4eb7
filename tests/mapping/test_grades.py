import pytest

from bridgecheck.checks.core import Source
from bridgecheck.mapping.project.grades import read_name
from bridgecheck.mapping.project.materials import restate


@pytest.mark.parametrize(
    ("name", "grade", "category", "standard"),
    [
        ("10ХСНД", "10ХСНД", None, None),
        ("10XCHД", "10ХСНД", None, None),  # Latin X, C, H
        ("10хснд-2", "10ХСНД", 2, None),
        ("1ОХСНД", "10ХСНД", None, None),  # the letter О
        ("Сталь 15 ХСНД–3 ГОСТ Р 55374-2012", "15ХСНД", 3, "55374"),
        ("STEEL/10KhSND-12", "10ХСНД", 12, None),
        ("steel_10HSND_GOST6713", "10ХСНД", None, "6713"),
        ("Сталь10ХСНД - 12 мм", "10ХСНД", None, None),  # a thickness is no category
        ("15ХСНД-40", "15ХСНД", None, None),
        ("ст.3сп", "СТ3СП", None, None),
        ("Сталь 10ХСНД или С390", None, None, None),
        ("10ХСНДА", "10ХСНДА", None, None),
        ("09G2S", "09Г2С", None, None),
        ("09Г2СД", "09Г2СД", None, None),
        ("345-14ХГНДЦ", "345-14ХГНДЦ", None, None),
        ("С325 (09Г2СД)", "325-09Г2СД", None, None),
        ("09Г2СД-265", "265-09Г2СД", None, None),  # weaker than any class that the bare mark stands for
        ("Прокат 09Г2СД-295-12", "295-09Г2СД", 12, None),
        ("09Г2СД класс прочности 295", "295-09Г2СД", None, None),
        ("14ХГНДЦ (кл. 390)", "390-14ХГНДЦ", None, None),
        ("265-12-09Г2СД", "265-09Г2СД", None, None),
        ("Полоса 20 x 390 09Г2СД", "09Г2СД", None, None),  # a size is no class
        ("Труба 325 10ХСНД", "10ХСНД", None, None),
        ("Лист 265-09Г2СД", "265-09Г2СД", None, None),
        ("10ХСНД 400х20", "10ХСНД", None, None),
        ("10ÕÑÍÄ-2", "10ХСНД", 2, None),  # CP1251 read as Latin-1
        ("Ñ345", "С345", None, None),
        ("C345-5", "С345", 5, None),  # Latin C
        ("с 390", "С390", None, None),
        ("С345К", "С345К", None, None),
        ("ВСт3сп5", "ВСТ3СП", 5, None),
        ("S355JO", "S355", None, None),
        ("S 235", "S235", None, None),
        ("A992Fy50", "A992", None, None),
        ("Metal - Steel - 345 MPa", None, None, None),
        ("Сталь 10ХСНД или 15ХСНД", None, None, None),
        ("Steel С345/С390", None, None, None),
        ("Steel 110ХСНД", None, None, None),
        ("Steel 10ХСНДФ", None, None, None),
        ("金属 - 轻型", None, None, None),
    ],
)
def test_steel_names(name, grade, category, standard):
    material = read_name(name)
    assert (material.family, material.grade, material.category, material.standard) == (
        "steel",
        grade,
        category,
        standard,
    )


@pytest.mark.parametrize(
    ("family", "names"),
    [
        ("concrete", ["CONCRETE/B35", "Stahlbeton 65690", "Бетон В30", "EN:C90/105", "B25", "4000Psi", "钢筋混凝土"]),
        ("timber", ["C24", "Holz", "wood_spruce_beam", "Древесина темная", "GL24h"]),
        ("aluminium", ["ALUMINIUM", "АД35Т1", "EN AW-6082 T6", "1915T", "AMg3M", "metal_aluminum_sheet"]),
        ("other", ["EPDM", "stone_sand-lime"]),
        ("unknown", ["", "Solid", "Default", "Сталежелезобетон", "Steel and timber", "CONCRETE/10ХСНД", "RAL 7020"]),
    ],
)
def test_families(family, names):
    assert {name: read_name(name).family for name in names} == dict.fromkeys(names, family)


def test_a_new_grade_drops_the_old_one_s_strengths_and_standard():
    old = restate(read_name("15ХСНД-2 ГОСТ 6713"), {"Ry_MPa": 500}, Source.MODEL)
    new = restate(old, {"grade": "09г2сд"}, Source.PROJECT)
    assert (new.name, new.grade, new.category, new.standard, new.Ry_MPa) == (old.name, "09Г2СД", None, None, None)


def test_an_unknown_grade_stays_as_typed():
    assert restate(read_name("10ХСНД"), {"grade": "11ХСНД"}, Source.PROJECT).grade == "11ХСНД"
