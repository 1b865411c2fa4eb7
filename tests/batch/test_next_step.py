"""What the terminal and the report say to do next."""

import shlex

import pytest

from support.models import NO_FATIGUE, Bridge, cli

FORCES = "member,case,N_kN\nB1,C1,{}\n"


@pytest.fixture
def bridge(tmp_path):
    return Bridge(tmp_path)


def said(*arguments):
    return " ".join(cli("check", "--no-advice", *arguments).output.split())


@pytest.mark.parametrize(
    ("name", "project", "flag"),
    [
        ("hall.ifc", "Test", ""),
        ("my hall.ifc", "Мост через Оку", " --analysis"),
        ("foot_bridge.ifc", "", " --analysis"),
    ],
)
def test_a_model_alone_leads_with_an_init_command_that_runs(bridge, name, project, flag):
    bridge.member("B1")
    bridge.file.by_type("IfcProject")[0].Name = project
    bridge.file.write(path := bridge.folder / name)
    lines = [line.strip() for line in cli("check", path).output.splitlines()]
    command = next(line for line in lines if line.startswith("bridgecheck init"))
    assert lines.index(command) < lines.index("To complete the check")
    assert shlex.split(command) == ["bridgecheck", "init", str(path), *flag.split()]
    page = path.with_suffix(".report.html").read_text("utf-8")
    assert page.index("<pre>bridgecheck init") < page.index('id="missing"')
    assert str(bridge.folder) not in page
    assert cli(*shlex.split(command)[1:]).exit_code == 0
    assert "bridgecheck init " + str(path) not in said(path)


def test_a_workbook_that_is_still_blank_is_named(bridge):
    bridge.member("B1")
    bridge.file.write(bridge.path)
    cli("init", bridge.path)
    assert "Next step. No member has forces: fill in m.forces.xlsx" in said(bridge.path)


@pytest.mark.parametrize(
    ("force", "rules", "step"),
    [(100, NO_FATIGUE, None), (9000, NO_FATIGUE, "Change what fails, starting with B1."), (100, "", "Supply what is")],
)
def test_with_forces_it_is_the_failure_or_the_missing_input(bridge, force, rules, step):
    bridge.member("B1", role="chord")
    bridge.save(FORCES.format(force), rules)
    assert f"Next step. {step}" in said(bridge.path) if step else "Next step" not in said(bridge.path)


def test_a_model_with_nothing_to_check_says_what_it_holds(bridge):
    bridge.save()
    assert "holds no elements at all" in said(bridge.path)
    for ifc_class in ("IfcWall", "IfcSlab", "IfcSlab"):
        bridge.member("S", "Concrete", ifc_class=ifc_class)
    bridge.save()
    assert "no beams, columns or bars to check. It holds 2 × IfcSlab, 1 × IfcWall." in said(bridge.path)
    assert "2 × IfcSlab" in bridge.path.with_suffix(".report.html").read_text("utf-8")
    bridge.member("B1", "Concrete")
    bridge.save()
    assert "Все элементы вне области проверки. В модели есть: 2 × IfcSlab" in said(bridge.path, "--lang", "ru")
