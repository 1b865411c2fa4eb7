"""Bridges of bars and slabs, written to IFC in any place and unit, with their frames solved. Arguments are in mm."""

import tomllib
from pathlib import Path

import numpy as np

from bridgecheck.analysis.frame import LoadCase, PointLoads
from bridgecheck.analysis.solver import Solver
from bridgecheck.ifc_io.reader import Reader
from bridgecheck.mapping.analysis.build import build_model
from bridgecheck.mapping.analysis.structural_model import Stage
from bridgecheck.mapping.inference.stages import FROM_GEOMETRY, infer
from bridgecheck.mapping.members.read import read_members
from bridgecheck.mapping.project.file import project_of
from support.ifc_shapes import Sketch, Z

E, STEEL_N_MM3, CONCRETE_N_MM3 = 206_000, 7850e-9 * 9.80665, 2500e-9 * 9.80665
GIRDER, BEAM, CHORD, BRACE = (1500, 400, 14, 30), (600, 250, 10, 16), (300, 300, 12, 16), (150, 150, 8, 10)
PIN, ROLLER = "x y z rx", "y z"


def area(section):
    h, b, tw, tf = section
    return b * h - (b - tw) * (h - 2 * tf)


def inertia(section):
    h, b, tw, tf = section
    return (b * h**3 - (b - tw) * (h - 2 * tf) ** 3) / 12


class Site(Sketch):
    """Everything is turned by `turn` degrees about z, then moved by `shift`."""

    def __init__(self, unit="mm", turn=0.0, shift=(0, 0, 0), schema="IFC4"):
        super().__init__(schema, unit)
        c, s = np.cos(np.radians(turn)), np.sin(np.radians(turn))
        self.turn, self.shift = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]), np.array(shift, float)
        self.supports = ""

    def world(self, point):
        return self.turn @ point + self.shift

    def bar(self, name, start, end, section=GIRDER, *, up=Z, material="10ХСНД", kind="Beam"):
        run = np.subtract(end, start)
        profile = self.i_shape(*section) if isinstance(section, tuple) else section
        solid = self.extrusion(profile, float(np.linalg.norm(run)))
        place = {"at": self.world(start), "z": self.turn @ run, "x": self.turn @ np.cross(up, run)}
        element = self.element(solid, kind=kind, name=name, **place)
        self.associate(material, element)
        return element

    def body(self, name, low, high, material="Concrete", kind="Slab"):
        element = self.element(self.block(low, high), kind=kind, name=name, at=self.shift, x=self.turn[:, 0])
        self.associate(material, element)
        return element

    def support(self, point, hold):
        self.supports += f"[[analysis.supports]]\nat_m = {(self.world(point) / 1e3).tolist()}\nhold = {hold.split()}\n"

    def prepared(self, analysis="", rules=""):
        text = f'bridge = "road"\n[analysis]\n{analysis}\n{self.supports}\n{rules}'
        model = read_members(self.file, Reader(self.file), project_of(Path("m.toml"), tomllib.loads(text), ""))
        infer(model, FROM_GEOMETRY)
        return model

    def built(self, analysis="", rules=""):
        return build_model(self.prepared(analysis, rules))


def blockers(structure):
    return {remark.note.code.removeprefix("analysis."): remark for remark in structure.remarks if remark.note.blocks}


def weight(structure):
    return LoadCase("weight", tuple(load for each in structure.weights for load in each.loads))


def element_at(structure, name, point, stage=Stage.STEEL):
    """Of the members whose names start so: the element nearest to a point, and the place on it."""
    frame = structure.frame(stage)
    own = np.flatnonzero([i >= 0 and structure.members[i].record.name.startswith(name) for i in structure.member])
    run = point - frame.ends[own, 0]
    x = (run * frame.axes[own, 0]).sum(axis=1).clip(0, frame.lengths[own])
    best = np.linalg.norm(run - x[:, None] * frame.axes[own, 0], axis=1).argmin()
    return own[best], x[best]


def force(structure, name, point, newtons):
    return LoadCase("force", (PointLoads.of(*element_at(structure, name, point), [*newtons, 0, 0, 0]),))


class Solved:
    def __init__(self, structure, case=None, stage=Stage.SHORT_TERM):
        self.structure = structure
        self.solution = Solver(structure.frame(stage)).solve([case or weight(structure)])
        self.reactions = self.solution.reactions[0]

    def forces(self, name, point):
        """N, Vy, Vz, T, My, Mz."""
        return self.solution.forces_at(*element_at(self.structure, name, point)).reshape(6)

    def sag(self, name, point):
        return -self.solution.displacements_at(*element_at(self.structure, name, point)).ravel()[2]
