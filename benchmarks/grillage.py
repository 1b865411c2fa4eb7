# pyright: reportMissingImports=false
"""A continuous deck of six girders with cross-beams every 2.5 m: as a frame, and as an IFC model with a project."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from bridgecheck.analysis.frame import HELD, Elements, Frame, Supports
from bridgecheck.checks.section.spec import SectionSpec

GIRDERS, SPACING_M, BAY_M, SPAN_M = 6, 2.5, 2.5, 40.0
GIRDER = SectionSpec(shape="I", h_mm=2400, b_mm=700, tw_mm=18, tf_mm=40)
CROSS_BEAM = SectionSpec(shape="I", h_mm=900, b_mm=300, tw_mm=12, tf_mm=20)

_PROJECT = """bridge = "road"
design_temperature_c = -35

[analysis.deck]
on = "Name=/^G/"
edges_m = [-7.5, 7.5]
carriageway_m = [-5.75, 5.75]
footways_m = [[-7.5, -6], [6, 7.5]]

[[analysis.loads]]
name = "Surfacing"
deck_kPa = 4.0
gamma_f = [0.9, 1.5]
"""


def frame(length_m: float) -> Frame:
    stations = round(length_m / BAY_M) + 1
    node = np.arange(stations * GIRDERS).reshape(stations, GIRDERS)
    nodes = np.c_[node.ravel() // GIRDERS * BAY_M, node.ravel() % GIRDERS * SPACING_M, np.zeros(node.size)] * 1e3
    groups = (
        (np.c_[node[:-1].ravel(), node[1:].ravel()], GIRDER.build()),
        (np.c_[node[:, :-1].ravel(), node[:, 1:].ravel()], CROSS_BEAM.build()),
    )
    elements = [Elements.of(pairs, [0, 0, 1], 206e3, 78e3, s.A, s.Iy, s.Iz, s.It or 0) for pairs, s in groups]
    supported = node[:: round(SPAN_M / BAY_M)].ravel()
    held = np.zeros((len(supported), 6))
    held[:, 2] = held[supported % GIRDERS == 2, 1] = held[:GIRDERS, 0] = HELD
    return Frame(nodes, Elements.joined(*elements), Supports.of(supported, held))


def write_model(folder: Path, length_m: float) -> Path:
    from bridgecheck.samples.kit import Bar, Material, Model, Profile

    path, model, steel = folder / f"deck-{length_m:g}.ifc", Model("grillage", "Grillage"), Material("10ХСНД")
    girder, cross_beam = Profile("Girder", GIRDER), Profile("Cross-beam", CROSS_BEAM)
    for line, y in enumerate(np.arange(GIRDERS) * SPACING_M):
        for span, x in enumerate(np.arange(0, length_m, SPAN_M)):
            model.member(Bar(f"G{line}-{span}", (x, y, 0), (x + SPAN_M, y, 0), girder, steel), "IfcBeam")
        for bay, x in enumerate(np.arange(0, length_m + 1, BAY_M) if line else ()):
            model.member(Bar(f"C{line}-{bay}", (x, y - SPACING_M, 0), (x, y, 0), cross_beam, steel), "IfcBeam")
    model.write(path)
    whole, tables = frame(length_m), [_PROJECT]
    for node, held in zip(whole.supports.node, whole.supports.stiffness, strict=True):
        hold = [axis for axis, stiffness in zip("xyz", held, strict=False) if stiffness]
        tables.append(f"[[analysis.supports]]\nat_m = {(whole.nodes[node] / 1e3).tolist()}\nhold = {hold}\n")
    path.with_suffix(".toml").write_text("\n".join(tables), encoding="utf-8")
    return path
