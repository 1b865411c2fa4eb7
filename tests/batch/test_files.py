"""Files as Windows users have them: any letter case, held open, left over, or named in an old code page."""

import os
import sys

import pytest

from bridgecheck.batch import check_file
from bridgecheck.batch.sidecar_files import project_beside
from bridgecheck.common.errors import InputError
from support.models import NO_FATIGUE, Bridge, cli, read_json

BATCH = [pytest.param((), id="single"), pytest.param(("--jobs", "1"), id="batch")]


@pytest.fixture
def failing(tmp_path):
    """9000e3 / 16320 = 551 MPa."""
    bridge = Bridge(tmp_path)
    bridge.member("B1", role="bracing")
    return bridge.save("member,case,N_kN\nB1,C1,9000\n", NO_FATIGUE)


def hold_open(monkeypatch, *names):
    """Windows refuses to replace a file that Excel has open."""
    replace = os.replace

    def refusing(source, target):
        if os.path.basename(target) in names:
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)


def test_init_keeps_companions_in_another_letter_case(failing):
    model = failing.rename(failing.with_name("M.IFC"))
    before = {path.name: path.read_bytes() for path in model.parent.iterdir()}
    assert cli("init", model).exit_code == 0
    assert {path.name: path.read_bytes() for path in model.parent.iterdir()} == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs names that differ only in case")
def test_a_companion_of_a_namesake_is_not_taken(tmp_path):
    for name in ("a.ifc", "A.ifc", "a.toml"):
        (tmp_path / name).touch()
    assert [project_beside(tmp_path / name) for name in ("a.ifc", "A.ifc")] == [tmp_path / "a.toml", None]


@pytest.mark.parametrize("batch", BATCH)
def test_an_output_held_open_costs_neither_the_verdict_nor_the_others(failing, monkeypatch, batch):
    for name in ("m.bcf", "m.members.xlsx"):
        failing.with_name(name).write_text("passes")
    hold_open(monkeypatch, "m.bcf", "m.members.xlsx")
    run = cli("check", failing, "--xlsx", "--no-advice", *batch)
    assert run.exit_code == 2
    assert ("m.ifc: fail" if batch else "fail: 1") in run.output
    assert "m.members.xlsx could not be replaced and still holds EARLIER results" in run.output
    assert "m.bcf could not be replaced" in run.output and ".partial" not in run.output
    assert read_json(failing.with_name("m.results.json"))["members"][0]["status"] == "fail"


def test_a_summary_held_open_does_not_stop_a_batch(failing, monkeypatch):
    summary = failing.parent / "bridgecheck-summary" / "summary.csv"
    summary.parent.mkdir()
    summary.write_text('"model","status","exit_status",')
    hold_open(monkeypatch, "summary.csv")
    run = cli("check", failing, "--no-advice", "--jobs", "1")
    assert (run.exit_code, "m.ifc: fail" in run.output) == (2, True)
    assert "summary.csv could not be replaced" in run.output


@pytest.mark.parametrize("batch", BATCH)
def test_an_earlier_report_is_named_when_the_run_stops(failing, batch):
    failing.with_name("m.report.html").write_text("passes")
    failing.with_name("m.toml").write_text("bridge = ")
    run = cli("check", failing, *batch)
    assert (run.exit_code, "out of date: m.report.html" in run.output) == (2, True)


@pytest.mark.parametrize("batch", BATCH)
def test_an_output_never_overwrites_an_input(failing, batch):
    table = failing.with_name("m.members.xlsx")
    table.write_text("the user's forces")
    run = cli("check", failing, "--forces", table, "--xlsx", *batch)
    assert (run.exit_code, table.read_text()) == (2, "the user's forces")
    assert "would overwrite this input" in run.output and "out of date" not in run.output


def test_a_linked_input_is_not_overwritten_either(failing):
    failing.with_name("m.toml").rename(failing.with_name("m.results.json"))
    os.link(failing.with_name("m.results.json"), failing.with_name("p.toml"))
    with pytest.raises(InputError, match="would overwrite"):
        check_file(failing, project=failing.with_name("p.toml"))


@pytest.mark.skipif(sys.platform != "linux", reason="needs names that are not Unicode")
@pytest.mark.parametrize("batch", BATCH)
def test_names_in_cp866_are_read(failing, batch):
    stem = os.fsdecode("Мост".encode("cp866"))
    for path in list(failing.parent.iterdir()):
        path.rename(path.with_name(stem + path.name[1:]))
    model = failing.with_name(f"{stem}.ifc")
    run = cli("check", model, "--xlsx", "--pdf", "--no-advice", *batch)
    assert (run.exit_code, "Мост.ifc" in run.output) == (1, True)
    assert "Мост.forces.csv" in model.with_suffix(".results.json").read_text("utf-8")
    assert [cli(command, model).exit_code for command in ("inspect", "init")] == [0, 0]


def test_diff_refuses_a_file_past_its_limit(tmp_path):
    large = tmp_path / "large.json"
    with large.open("wb") as stream:
        stream.truncate(2**30 + 1)
    run = cli("diff", large, large)
    assert (run.exit_code, "limit of 1024 MB" in run.output) == (2, True)
