"""From a model and an [analysis] table to the checks of the whole structure, in every output."""

import json
import shutil
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import numpy as np
import pytest
from playwright.sync_api import sync_playwright
from pytest import approx
from typer.testing import CliRunner

from bridgecheck.batch import InputError, check_many, check_model
from bridgecheck.batch.cli import app
from support.analysed import E, bar, box, check, point_load, support, whole, write

SECTION = box(900, 600, 14)
FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
WAIVE = '[[members]]\nselect = "IfcBeam"\nwaive = {{ "structure.{}" = "agreed" }}\n'


def footbridge(folder, span, *tables, section=SECTION, deck_kPa=1.0, name="G"):
    """One box under a deck 3 m wide."""
    return write(
        folder,
        [bar(name, (0, 0, 0), (span, 0, 0), section)],
        '[analysis.deck]\non = "IfcBeam"\nedges_m = [-1.5, 1.5]',
        f'[[analysis.loads]]\nname = "Deck"\ndeck_kPa = {deck_kPa}',
        support((0, 0, 0), "x y z rx"),
        support((span, 0, 0), "y z rx"),
        '[[members]]\nselect = "IfcBeam"\nfatigue_detail = "2а"',
        *tables,
        bridge="foot",
        analysis='actions = ["permanent", "traffic"]',
    )


def test_the_figures_of_a_simple_span(tmp_path):
    run, s, L = check(footbridge(tmp_path, 18)), SECTION.section, 18e3
    found, weight = json.loads(run.outputs["json"].read_text("utf-8"))["analysis"], 7850e-9 * 9.81 * s.A + 3
    sag = 5 * L**4 / (384 * E * s.Iy) + L**2 / (8 * 78e3 * 2 * 900 * 14)
    assert found["steel_mass_t"] == approx(7850e-12 * s.A * L, rel=5e-3)
    assert found["deflection_mm"] == approx(12 * sag, rel=5e-3)
    assert found["spans"][0]["camber_mm"] == approx(weight * sag, rel=5e-3)
    assert found["periods_s"][:2] == approx(
        [2 * L**2 / np.pi * np.sqrt(weight / 9810 / (E * I)) for I in (s.Iz, s.Iy)], rel=0.03
    )
    assert found["supports"][1]["at_m"] == approx([18, 0, 0])
    assert found["supports"][1]["permanent_kN"] == approx(weight * 9, rel=5e-3)
    assert found["supports"][1]["min_kN"] == approx(0.9 * weight * 9, rel=5e-3)
    assert found["supports"][1]["max_kN"] == approx((1.1 * weight + 1.4 * 12) * 9, rel=5e-3)
    assert {c["status"] for c in found["checks"]} == {"pass"}
    assert run.exit_status == 0


def test_the_table_gives_the_same_utilisation_and_wins_when_asked_for(tmp_path):
    model = footbridge(tmp_path, 18)
    first = check(model)
    table = first.outputs["csv"].rename(tmp_path / "bridge.forces.csv")
    second = check(model, forces=table).result
    assert second.members[0].utilisation == approx(first.result.members[0].utilisation, rel=1e-4)
    assert second.analysis is None
    assert "analysis.table_wins" in [warning.code for warning in second.warnings]
    with pytest.raises(InputError, match=r"bridge.forces.csv.*\[analysis\] in bridge.toml"):
        check(model)
    assert check_many([model], out=tmp_path / "many").exit_status == 2


def test_a_deflection_fails_everywhere_until_it_is_waived(tmp_path):
    run = check(footbridge(tmp_path, 24, section=box(750, 600, 14), deck_kPa=0))
    (found,) = whole(run.result, "deflection")
    assert (found.status, found.limit, run.exit_status) == ("fail", approx(60), 1)
    (beam,) = (file := ifcopenshell.open(run.outputs["ifc"])).by_type("IfcBeam")
    assert "5.43" in ifcopenshell.util.element.get_pset(beam, "BridgeCheck_Result")["Failed"], file
    with zipfile.ZipFile(run.outputs["bcf"]) as archive:
        assert any(b"Deflection under traffic" in archive.read(name) for name in archive.namelist())
    assert "Deflection under traffic" in run.outputs["html"].read_text("utf-8")
    waived = footbridge(tmp_path, 24, WAIVE.format("deflection"), section=box(750, 600, 14), deck_kPa=0)
    result = check_model(ifcopenshell.open(waived), project=waived.with_suffix(".toml"))
    assert [found.status for found in whole(result, "deflection")] == ["waived"]
    assert not result.members[0].failed


def test_a_crowd_brings_a_period_into_the_band(tmp_path):
    """0.43 s empty, and 0.47 s with 0.5 kPa."""
    s, weight = SECTION.section, 7850e-9 * 9.81 * SECTION.section.A + 3
    span = np.sqrt(0.43 * np.pi / 2 / np.sqrt(weight / 9810 / (E * s.Iy))) / 1e3
    vertical, horizontal = whole(check(footbridge(tmp_path, round(span, 1))).result, "period")
    assert (vertical.status, horizontal.status) == ("fail", "pass")
    assert vertical.demand == approx(0.43 * np.sqrt(1 + 1.5 / weight), rel=0.015)


def test_a_loaded_overhang_lifts_the_far_end(tmp_path):
    tables = support((0, 0, 0), "x y z rx"), support((8, 0, 0), "y z rx"), point_load((10, 0, 0), (0, 0, -40))
    run = check(write(tmp_path, [bar("G", (0, 0, 0), (10, 0, 0), SECTION)], *tables))
    assert [found.status for found in whole(run.result, "uplift")] == ["fail", "pass"]
    assert (run.result.analysis.supports[0].min_kN, run.exit_status) == (approx(-10), 1)


@pytest.mark.parametrize(("share", "status"), [(0.03, "pass"), (0.15, "not_checked")])
def test_the_sway_of_a_column_is_amplified(tmp_path, share, status):
    section, h = box(300, 300, 12), 8e3
    critical = np.pi**2 * E * section.section.Iy / (2 * h) ** 2 / 1e3
    tables = support((0, 0, 0), "x y z rx ry rz"), point_load((0, 0, 8), (2, 0, -share * critical))
    run = check(write(tmp_path, [bar("C", (0, 0, 0), (0, 0, 8), section, (1, 0, 0))], *tables))
    (found,) = whole(run.result, "second_order")
    assert run.result.analysis.buckling_factor == approx(1 / share, rel=5e-3)
    assert (found.status, found.demand) == (status, approx(1 / (1 - share) - 1, rel=0.05))
    assert run.exit_status or status == "pass"


def test_a_mechanism_allows_no_pass_and_leaves_no_table(tmp_path):
    model = footbridge(tmp_path, 18)
    assert CliRunner().invoke(app, ["analyse", str(model)]).exit_code == 0
    assert (tmp_path / "bridge.analysis.csv").exists()
    project = model.with_suffix(".toml")
    project.write_text(project.read_text("utf-8").replace("'x', ", ""), "utf-8")
    said = CliRunner().invoke(app, ["analyse", str(model)])
    assert (said.exit_code, "mechanism" in said.output) == (3, True)
    assert not (tmp_path / "bridge.analysis.csv").exists()
    assert "mechanism" in (tmp_path / "bridge.analysis.html").read_text("utf-8")
    result = check(model).result
    assert (result.exit_status, result.members[0].status) == (3, "incomplete")


def test_the_page_draws_every_layer_and_keeps_names_as_text(tmp_path):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or pytest.skip("chromium is not installed")
    name = "</script><b id=x>G"
    path = check(footbridge(tmp_path, 18, name=name), lang="ru").outputs["analysis"]
    with sync_playwright() as playwright:
        page, errors = playwright.chromium.launch(executable_path=chromium, args=FLAGS).new_page(offline=True), []
        page.on("pageerror", errors.append)
        page.goto(path.as_uri())
        pictures = set()
        for index in range(count := page.locator("#layer option").count()):
            page.select_option("#layer", index=index)
            pictures.add(page.evaluate("canvas.toDataURL()"))
        assert (errors, page.locator("#x").count()) == ([], 0)
        assert len(pictures) >= count - 1 > 6  # the deck's weight lies as the box's does
        assert name in page.locator("#influences").inner_text()


@pytest.mark.parametrize(("tip_kN", "status"), [(72, "pass"), (74, "fail")])
def test_overturning_needs_a_margin(tmp_path, tip_kN, status):
    """40 kN at mid-span holds the far end down with 20 kN; a quarter of the load at the tip lifts it."""
    loads = point_load((4, 0, 0), (0, 0, -40)), point_load((10, 0, 0), (0, 0, -tip_kN))
    ends = support((0, 0, 0), "x y z rx"), support((8, 0, 0), "y z rx")
    found = whole(check(write(tmp_path, [bar("G", (0, 0, 0), (10, 0, 0), SECTION)], *ends, *loads)).result, "uplift")[0]
    assert (found.status, found.ratio) == (status, approx(1.1 * tip_kN / 4 / 20))


@pytest.mark.parametrize("kind", ["variable", "erection"])
def test_a_mast_buckles_under_a_load_that_governs_nothing_else(tmp_path, kind):
    """The strut beside it is worse in force, in stress and against its own Euler load, but it cannot sway."""
    section, up = box(200, 200, 8), (1, 0, 0)
    bars = [bar("Mast", (0, 0, 0), (0, 0, 6), section, up), bar("Strut", (5, 0, 0), (5, 0, 6), section, up)]
    ends = support((0, 0, 0), "x y z rx ry rz"), support((5, 0, 0), "x y z rz"), support((5, 0, 6), "x y")
    loads = (point_load((x, 0, 6), (0, 0, -P)) + f'kind = "{kind}"\ngroup = "A"' for x, P in ((0, 100), (5, 200)))
    result = check(write(tmp_path, bars, *ends, *loads)).result
    assert result.analysis.buckling_factor == approx(np.pi**2 * E * section.section.Iy / 12e3**2 / 1e5, rel=0.01)
