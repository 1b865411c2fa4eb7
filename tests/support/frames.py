"""Skeletons for the geometry finders, and their elastic buckling. Coordinates are in m, X along the bridge, Z up."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy.sparse
import scipy.sparse.linalg

from bridgecheck.checks.core import Family, Material, Settings
from bridgecheck.checks.section import shapes
from bridgecheck.ifc_io.records import MemberRecord
from bridgecheck.mapping.inference.effective_lengths import find
from bridgecheck.mapping.members.model_view import InferredInput, MemberView, ModelView
from support.members import forces_of

CHORD = shapes.box(h=200, b=200, tw=10, tf=10)
WEB = shapes.box(h=120, b=120, tw=8, tf=8)
GIRDER = shapes.i_section(h=1200, b=400, tw=12, tf=25)
BEAM = shapes.i_section(h=700, b=250, tw=10, tf=16)
ACROSS = (0, 1, 0)
E, G = 206e3, 78e3


class Bar(NamedTuple):
    name: str
    start: np.ndarray
    end: np.ndarray
    section: object
    up: tuple
    cut: float
    norm: str
    family: Family
    stated: dict
    rows: tuple = ()
    via: tuple = ()  # the inner points of a curved axis


def bar(name, start, end, section=WEB, *, up=(0, 0, 1), cut=0.0, norm="steel", family=Family.STEEL, **stated):
    rows, via = stated.pop("rows", ()), stated.pop("via", ())
    return Bar(name, np.array(start, float), np.array(end, float), section, up, cut, norm, family, stated, rows, via)


def _axes(item):
    x = (item.end - item.start) / np.linalg.norm(item.end - item.start)
    z = item.up - x * (x @ item.up)
    z /= np.linalg.norm(z)
    return np.array([x, np.cross(z, x), z])


def infer(bars, *, turn=0.0, tilt=0.0, shift=(0, 0, 0), restraints=False):
    c, s, ct, st = math.cos(turn), math.sin(turn), math.cos(tilt), math.sin(tilt)
    rotation = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]) @ np.array([[ct, 0, -st], [0, 1, 0], [st, 0, ct]])
    members = []
    for index, item in enumerate(bars):
        x, _, z = _axes(item)
        points = (item.start + item.cut * x, *item.via, item.end - item.cut * x)
        path = tuple(tuple(((rotation @ point + shift) * 1e3).tolist()) for point in points)
        record = MemberRecord(
            index,
            "",
            "IfcMember",
            item.name,
            start=path[0],
            end=path[-1],
            z_axis=tuple((rotation @ z).tolist()),
            length_mm=sum(math.dist(*pair) for pair in pairwise(path)),
            path=path if item.via else (),
        )
        material, forces = Material("", item.family), forces_of(item.rows)
        members.append(MemberView(record, material, item.norm, item.section, item.stated, forces=forces))
    found = defaultdict(dict)
    for item in find(ModelView(members, Settings(), lambda _: (), lambda _: None)):
        if isinstance(item, InferredInput):
            found[bars[item.step_id].name][item.key] = item.value
        elif restraints:
            found[bars[item.step_id].name] |= {"bays": item.bays, "least": item.least_lef_mm}
    return found


def line(name, y, z, stations, section=CHORD, **options):
    return [bar(f"{name}{n}", (a, y, z), (b, y, z), section, **options) for n, (a, b) in enumerate(pairwise(stations))]


def pratt(side="L", y=0.0, *, split=False, panels=6, without=(), **web):
    """Panels of 3 m, 4 m high: the diagonals are 5 m long."""
    nodes = [3 * n for n in range(panels + 1)]
    bars = line(f"{side}b", y, 0, nodes if split else nodes[::panels])
    bars += line(f"{side}t", y, 4, nodes[1:-1] if split else (3, nodes[-2]))
    bars += [bar(f"{side}v{x}", (x, y, 0), (x, y, 4), up=ACROSS, **web) for x in nodes[1:-1]]
    bars += [
        bar(f"{side}e0", (0, y, 0), (3, y, 4), CHORD),
        bar(f"{side}e1", (nodes[-1], y, 0), (nodes[-2], y, 4), CHORD),
    ]
    diagonals = [x for x in nodes[1:-2] if x not in without]
    return bars + [bar(f"{side}d{x}", (x, y, 4), (x + 3, y, 0), up=ACROSS, **web) for x in diagonals]


def ties(name, z, stations, section=WEB):
    return [bar(f"{name}{x}", (x, 0, z), (x, 4, z), section) for x in stations]


def braces(name, z, stations, section=WEB):
    return [bar(f"{name}{a}", (a, 0, z), (b, 4, z), section) for a, b in pairwise(stations)]


def pony(**options):
    nodes = range(0, 19, 3)
    return pratt(**options) + pratt("R", 4, **options) + ties("f", 0, nodes, BEAM) + braces("w", 0, nodes)


def _matrices(section, L):
    """The elastic and the geometric stiffness of a beam element, the second for a unit tension."""
    bend = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / L**3
    sway = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / (30 * L)
    k, g = np.zeros((12, 12)), np.zeros((12, 12))
    for first, stiffness in ((0, E * section.A), (3, G * section.It)):
        k[first::6, first::6] = stiffness / L * np.array([[1, -1], [-1, 1]])
    for freedoms, inertia, arm in (((1, 5, 7, 11), section.Iz, L), ((2, 4, 8, 10), section.Iy, -L)):
        scale = np.outer((1, arm, 1, arm), (1, arm, 1, arm))
        k[np.ix_(freedoms, freedoms)], g[np.ix_(freedoms, freedoms)] = E * inertia * bend * scale, sway * scale
    return k, g


def buckle(bars, supports, loads):
    """The critical load factor of the rigidly jointed frame, and the least axial force of each bar, negated.

    `supports` maps a point to the letters of its fixed translations (xyz) and rotations (XYZ); `loads` to a force in N.
    """
    numbers, elements = {}, []

    def freedoms(point):
        return 6 * numbers.setdefault(tuple(np.round(point, 4).tolist()), len(numbers)) + np.arange(6)

    joints = np.array([*(end for item in bars for end in (item.start, item.end)), *supports, *loads], float)
    for item in bars:
        axes, length = _axes(item), np.linalg.norm(item.end - item.start)
        local, turn = (joints - item.start) @ axes.T, np.kron(np.eye(4), axes)
        on = (np.hypot(local[:, 1], local[:, 2]) < 1e-6) & (np.abs(local[:, 0] - length / 2) < length / 2 + 1e-6)
        stations = sorted({round(at, 6) for at in local[on, 0]})
        for a, b in (pair for ends in pairwise(stations) for pair in pairwise(np.linspace(*ends, 4))):
            at = np.concatenate([freedoms(item.start + s * axes[0]) for s in (a, b)])
            elements.append((item.name, at, turn, *_matrices(item.section, 1e3 * (b - a))))
    fixed = [freedoms(point)["xyzXYZ".index(letter)] for point, letters in supports.items() for letter in letters]
    free, force, moved = np.setdiff1d(np.arange(6 * len(numbers)), fixed), *np.zeros((2, 6 * len(numbers)))
    for point, load in loads.items():
        force[freedoms(point)[:3]] = load
    where = np.concatenate([np.array(np.meshgrid(at, at)).reshape(2, -1) for _, at, *_ in elements], axis=1)

    def assembled(blocks):
        return scipy.sparse.csc_matrix((np.ravel(blocks), where))[free][:, free]

    K = assembled([turn.T @ k @ turn for _, _, turn, k, _ in elements])
    moved[free] = scipy.sparse.linalg.spsolve(K, force[free])
    tension = [(k @ turn @ moved[at])[6] for _, at, turn, k, _ in elements]
    softening = assembled([-N * turn.T @ g @ turn for N, (_, _, turn, _, g) in zip(tension, elements, strict=True)])
    compression = defaultdict(lambda: -math.inf)
    for N, (name, *_) in zip(tension, elements, strict=True):
        compression[name] = max(compression[name], -N)
    greatest = scipy.sparse.linalg.eigsh(softening, 1, K, which="LA", v0=np.ones(len(free)), tol=1e-3)[0][0]
    return 1 / greatest, compression


def credited(bars, supports, loads, *, with_rows=False, **placement):
    """The least Euler load factor that the inferred lengths give a bar, over the true one. Above 1 is unsafe."""
    critical, compression = buckle(bars, supports, loads)
    if with_rows:
        bars = [item._replace(rows=[{"N_kN": -compression[item.name] / 1e3}]) for item in bars]
    found = infer(bars, **placement)
    euler = (
        math.pi**2 * E * inertia / (1e3 * found[item.name].get(key, math.dist(item.start, item.end))) ** 2 / force
        for item in bars
        if (force := compression[item.name]) > 0
        for key, inertia in (("lef_y_m", item.section.Iy), ("lef_z_m", item.section.Iz))
    )
    return min(euler) / critical
