"""The aluminium footbridge end to end, and its forces against the statics of a pin-jointed truss."""

import math
import tomllib
from pathlib import Path

import pytest

from bridgecheck.batch import check_file
from bridgecheck.samples import aluminium
from bridgecheck.samples.aluminium.make import bridge_model
from support.aluminium import check, ratio
from support.members import values
from support.models import result_sets

FOLDER = Path(aluminium.__file__).parent
FAILURES = {
    "Top chord L5": "column_buckling",
    "Diagonal R5": "slenderness",
    "Floor beam 3": "weld_softening",
    "End beam 10": "bare_contact",
}


@pytest.fixture(scope="module")
def members(tmp_path_factory):
    out = tmp_path_factory.mktemp("aluminium")
    run = check_file(FOLDER / "aluminium.ifc", out=out)
    assert (run.exit_status, run.result.warnings) == (1, [])
    assert len(result_sets(out / "aluminium.checked.ifc")) == 124
    assert (out / "aluminium.bcf").exists()
    return {member.name: member for member in run.result.members}


def test_the_verdicts(members):
    expected = dict.fromkeys(FAILURES, "fail")
    assert {name: m.status for name, m in members.items() if m.status != "pass"} == expected
    assert all(check(members[name], rule).status == "fail" for name, rule in FAILURES.items())


def test_with_its_four_faults_mended_it_passes_with_no_value_from_another_code(tmp_path):
    """Only robustness and fire, for which the text gives nothing to compute, are waived."""
    mended = {
        "Top chord L5": 'section = { shape = "tube", d_mm = 180, t_mm = 10 }',
        "Diagonal R5": 'section = { shape = "box", h_mm = 130, b_mm = 130, tw_mm = 6, tf_mm = 6 }',
        "Floor beam 3": "transverse_welds = false",
        "End beam 10": "bare_contact = false",
    }
    project = (FOLDER / "aluminium.toml").read_text(encoding="utf-8")
    project += "".join(f"\n[[members]]\nselect = 'Name=\"{name}\"'\n{line}\n" for name, line in mended.items())
    assert "sp128" not in project
    (tmp_path / "mended.toml").write_text(project, encoding="utf-8")
    result = check_file(FOLDER / "aluminium.ifc", project=tmp_path / "mended.toml", out=tmp_path).result
    assert {member.status for member in result.members} == {"pass"}
    assert {c.rule.clause for member in result.members for c in member.checks if c.status == "waived"} == {"16", "17"}


def test_the_slender_diagonal(members):
    radius = math.sqrt((90**2 + 78**2) / 12)
    assert ratio(members["Diagonal R5"], "slenderness") == pytest.approx(3000 * math.sqrt(2) / radius / 90)


def test_the_floor_beam_with_a_bracket(members):
    modulus = (110 * 200**3 - 104 * 184**3) / 12 / 100
    moment = (1.4 * 4 + 1.2 * 0.45) * 3 * 3 * (2 * 3.4 - 3) / 8 + 1.1 * 1.095 * 27 * 2864e-6 * 3.4**2 / 8
    assert ratio(members["Floor beam 3"], "weld_softening") == pytest.approx(moment * 1e6 / modulus / 126, rel=0.01)


def test_the_top_chord_under_the_crowd(members):
    metal = sum(m.section.A * m.length_mm for m in members.values()) * 27e-9 * 1.095 / 30
    per_truss = (3 * (1.4 * 4 + 1.2 * 0.45) + 1.1 * metal) / 2
    found = values(check(members["Top chord R5"], "column_buckling"))
    assert found["N_max"] / 1e3 == pytest.approx(per_truss * 30**2 / 8 / 3, rel=0.04)


def test_the_period_agrees_with_the_sag():
    span = tomllib.loads((FOLDER / "aluminium.toml").read_text(encoding="utf-8"))["members"][-1]["span"]
    assert span["vertical_periods_s"][0] == pytest.approx(math.sqrt(span["permanent_deflection_mm"]) / 17.75, rel=0.04)


def test_the_committed_model_is_what_the_script_writes(tmp_path):
    bridge_model().write(tmp_path / "aluminium.ifc")
    written, committed = ((folder / "aluminium.ifc").read_text().splitlines() for folder in (tmp_path, FOLDER))
    assert written == committed
