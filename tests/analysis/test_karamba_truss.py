"""A truss that Karamba3D solved, from its SAF workbook. The listed section properties are those that it used."""

import numpy as np
import openpyxl
from pytest import approx

from bridgecheck.analysis.frame import HELD, Elements, Frame, LineLoads, LoadCase, Supports
from bridgecheck.analysis.solver import Solver
from support.shared import shared

SHEAR = 2 / np.pi  # the share of a tube's area


def test_the_forces_are_those_of_its_own_program():
    book = openpyxl.load_workbook(shared("corpus/forces/saf_karamba_truss_results.xlsx"))

    def sheet(name):
        heads, *rows = book[name].values
        return [dict(zip(heads, row, strict=True)) for row in rows]

    def point(row):
        return [row[f"Coordinate {axis} [m]"] for axis in "XYZ"]

    nodes, members = sheet("StructuralPointConnection"), sheet("StructuralCurveMember")
    node, member = ({row["Name"]: index for index, row in enumerate(rows)} for rows in (nodes, members))
    steel, section = sheet("StructuralMaterial")[0], sheet("StructuralCrossSection")[0]
    supports, loads = sheet("StructuralPointSupport"), sheet("StructuralCurveAction")
    A = section["A [m2]"] * 1e6
    elements = Elements.of(
        [[node[row["Begin node"]], node[row["End node"]]] for row in members],
        [point(row) for row in members],
        steel["E modulus [MPa]"],
        steel["G modulus [MPa]"],
        A,
        *(section[f"{name} [m4]"] * 1e12 for name in ("Iy", "Iz", "It")),
        Ay=SHEAR * A,
        Az=SHEAR * A,
    )
    held = [[HELD if row[key] == "Rigid" else 0 for key in ("ux", "uy", "uz", "fix", "fiy", "fiz")] for row in supports]
    frame = Frame(
        np.array([point(row) for row in nodes]) * 1e3, elements, Supports.of([node[r["Node"]] for r in supports], held)
    )
    forces = [[float(q) for q in row["Vector 1(X;Y;Z) [kN/m]"].strip("()").split(";")] for row in loads]
    solved = Solver(frame).solve([LoadCase("LC0", (LineLoads.of([member[row["Member"]] for row in loads], forces),))])
    rows = sheet("ResultInternalForce1D")
    ours = solved.forces_at([member[row["Member"]] for row in rows], [row["Section at [m]"] * 1e3 for row in rows])[0]
    # The workbook gives the posts a z axis out of the plane, and their forces as if it lay in it: compare sizes.
    for found, name in (
        (ours[:, 0] / 1e3, "N [kN]"),
        (np.hypot(ours[:, 1], ours[:, 2]) / 1e3, "Vz [kN]"),
        (np.hypot(ours[:, 4], ours[:, 5]) / 1e6, "My [kNm]"),
    ):
        theirs = np.array([row[name] if name == "N [kN]" else abs(row[name]) for row in rows])
        assert found == approx(theirs, abs=1e-9 * np.abs(theirs).max())
