"""The samples with no force table, against their tables, which another solver computed from loads of their own."""

from functools import cache

import ifcopenshell
import numpy as np
import pytest

from bridgecheck.batch import check_file, check_model
from bridgecheck.batch.analysis.analysis_run import analyse_file
from bridgecheck.batch.demo import copy_sample
from bridgecheck.batch.pipeline import project_at
from bridgecheck.checks.core import LimitState
from bridgecheck.ifc_io.reader import Reader
from bridgecheck.mapping.analysis.build import build_model
from bridgecheck.mapping.analysis.loading import apply_loads
from bridgecheck.mapping.forces.sources import from_file
from bridgecheck.mapping.inference.stages import FROM_GEOMETRY, infer
from bridgecheck.mapping.members.attach_forces import attach_forces
from bridgecheck.mapping.members.read import read_members
from support.shared import ROOT

N, VZ, MY = 0, 2, 4


def prepared(path, project):
    file = ifcopenshell.open(path)
    model = read_members(file, Reader(file), project_at(project))
    infer(model, FROM_GEOMETRY)
    return model


def forces_of(model, table):
    attach_forces(model, table, {})
    return {member.record.name: member.forces for member in model.members}


@cache
def both(name):
    stem = ROOT / "samples" / name / name
    model = prepared(f"{stem}.ifc", f"{stem}.analysis.toml")
    effects = apply_loads(model, build_model(model))
    assert not [remark for remark in effects.remarks if remark.note.blocks]
    table = from_file(stem.with_suffix(".forces.csv"), project_at(f"{stem}.toml"))
    return forces_of(model, effects.table), forces_of(model, table)


@pytest.mark.parametrize(
    ("sample", "member", "force", "tolerance"),
    [
        ("truss", "Bottom chord L5", N, 0.03),
        ("truss", "End post L1", N, 0.03),
        ("truss", "Diagonal L2", N, 0.03),
        ("truss", "Floor beam 1", MY, 0.05),
        ("plate_girder", "G1", MY, 0.04),
        ("composite", "G1-2", MY, 0.05),
        ("composite", "G1-1", VZ, 0.03),
        ("erection", "Spreader", MY, 0.002),
        ("erection", "Cap AD", VZ, 0.01),
        ("erection", "Diagonal AB1", N, 0.02),
    ],
)
def test_the_greatest_forces_agree(sample, member, force, tolerance):
    found, tabled = (np.abs(each[member][LimitState.STRENGTH].values[:, force]).max() for each in both(sample))
    assert found == pytest.approx(tabled, rel=tolerance)


def test_the_footbridge_agrees_under_the_crowd():
    """The post takes the shear of the second panel, whose line rises from 0 at 10/3 m to 0.8 at 6 m."""
    found, _ = both("aluminium")
    rows = found["Post L1"][LimitState.STRENGTH]
    permanent = rows.values[rows.case == rows.case_names.index("G"), N].min()
    assert rows.values[:, N].min() - permanent == pytest.approx(
        -1.4 * 4 * 1.5 * 0.8 * (30 - 10 / 3) / 2 * 1e3, rel=0.01
    )


@pytest.mark.parametrize("sample", ["erection", "composite"])
def test_the_written_table_reads_back_as_the_same_forces(sample, tmp_path):
    path = copy_sample(sample, tmp_path, analysis=True)
    analyse_file(path)
    model = prepared(path, path.with_suffix(".toml"))
    read = forces_of(model, from_file(path.with_suffix(".analysis.csv"), model.project))
    assert not [note.code for member in model.members for note in member.blockers]
    for name, states in both(sample)[0].items():
        for state, rows in states.items():
            for extreme in (np.min, np.max):
                assert extreme(read[name][state].values, axis=0) == pytest.approx(extreme(rows.values, axis=0), abs=1e4)


def test_the_demo_needs_no_table(tmp_path):
    run = check_file(copy_sample("erection", tmp_path, analysis=True), advice=False)
    assert not list(tmp_path.glob("*.forces.*"))
    assert sum(member.status.value == "pass" for member in run.result.members) >= 26


@pytest.mark.parametrize(("sample", "failing"), [("truss", 4), ("aluminium", 4)])
def test_every_member_has_a_verdict_under_the_default_actions(sample, failing, tmp_path):
    path = copy_sample(sample, tmp_path, analysis=True)
    result = check_model(ifcopenshell.open(path), project=path.with_suffix(".toml"))
    assert "loads.left_out" not in [note.code for note in result.warnings]
    assert {status.value: count for status, count in result.counts.items() if status.value != "pass"} == {
        "fail": failing
    }
