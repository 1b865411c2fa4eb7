# pyright: reportMissingImports=false
"""Influence surfaces and the whole of `analyse` beside OpenSeesPy, which must be installed for this alone.

    python -m benchmarks.influence [--lengths 400 4000]

Both programs build the frame, solve a unit load at every node and read out the end forces of every element.
"""

from __future__ import annotations

import argparse
import math
import tempfile
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

import numpy as np
from scipy import sparse

from bridgecheck.analysis.frame import Floats, Frame
from bridgecheck.analysis.solver import Solver

from . import grillage
from .measure import measure

_AT_ONCE = 64  # unit loads
_LONGEST_FOR_OPENSEES_M = 1000


def ours(frame: Frame) -> Floats:
    """The greatest moment at the start of any element, for each place of the load."""
    solver, count = Solver(frame), len(frame.nodes)
    loads = sparse.csc_array((-np.ones(count), (6 * np.arange(count) + 2, np.arange(count))), (6 * count, count))
    blocks = (solver.force_operator @ solver.displace(loads[:, i : i + _AT_ONCE]) for i in range(0, count, _AT_ONCE))
    return np.concatenate([np.abs(forces[4::12]).max(axis=0) for forces in blocks])


def opensees(frame: Frame) -> Floats:
    ops, e = import_module("openseespy.opensees"), frame.elements
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, place in enumerate(frame.nodes.tolist()):
        ops.node(tag, *place)
    for tag, held in zip(frame.supports.node.tolist(), frame.supports.stiffness > 0, strict=True):
        ops.fix(tag, *held.astype(int).tolist())
    ops.geomTransf("Linear", 1, 0, 0, 1)
    for tag, (ends, values) in enumerate(zip(e.nodes.tolist(), np.c_[e.A, e.E, e.G, e.J, e.Iy, e.Iz], strict=True)):
        ops.element("elasticBeamColumn", tag, *ends, *values.tolist(), 1)
    ops.timeSeries("Constant", 1)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")
    greatest = []
    for node in range(len(frame.nodes)):
        ops.pattern("Plain", 1, 1)
        ops.load(node, 0, 0, -1, 0, 0, 0)
        ops.analyze(1)
        forces = [ops.eleResponse(tag, "localForce") for tag in range(len(e))]
        greatest.append(max(abs(each[4]) for each in forces))
        ops.remove("loadPattern", 1)
    return np.array(greatest)


def _timed(program: Callable[[Frame], Floats], frame: Frame) -> tuple[float, Floats]:
    start = time.process_time()
    result = program(frame)
    return time.process_time() - start, result


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.influence", description=__doc__)
    parser.add_argument("--lengths", nargs="+", type=float, default=[400], help="of the deck, multiples of 40 m")
    print("| Length, m | Nodes | OpenSeesPy, CPU s | Surfaces, CPU s | `analyse`, CPU s | Peak, MB |")
    print("|" + " ---: |" * 6)
    for length in parser.parse_args().lengths:
        frame, theirs_s = grillage.frame(length), math.nan
        ours_s, found = _timed(ours, frame)
        if length <= _LONGEST_FOR_OPENSEES_M:
            theirs_s, expected = _timed(opensees, frame)
            np.testing.assert_allclose(found, expected, rtol=1e-6, atol=1e-3)
        print(f"| {length:,.0f} | {len(frame.nodes):,} | {theirs_s:.1f} | {ours_s:.2f} |", end=" ", flush=True)
        with tempfile.TemporaryDirectory(prefix="bridgecheck-benchmark-") as folder:
            cost = measure("-m", "bridgecheck.batch", "analyse", grillage.write_model(Path(folder), length))
        print(f"{cost.cpu_s:.1f} | {cost.peak_mb:,.0f} |")


if __name__ == "__main__":
    main()
