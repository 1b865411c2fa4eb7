"""Many small structures in one model, each member with its keys and force rows. Places are in m, forces in kN."""

import json

import numpy as np

from bridgecheck.batch import check_model

from .ifc_shapes import Sketch, Z
from .models import NO_FATIGUE, SETTINGS

_FORCES = ("N", "Vy", "Vz", "My", "Mz")


def span(length, moment, bays):
    """The rows of a simple span under a uniform load."""
    shares = np.linspace(0, 1, bays + 1)
    return [{"x": s * length, "My": 4 * moment * s * (1 - s), "Vz": 4 * moment / length * (1 - 2 * s)} for s in shares]


class Yard(Sketch):
    def __init__(self):
        super().__init__()
        self.plot, self.rules, self.rows = 0, [], []

    def next_plot(self):
        self.plot += 50_000

    def taper(self, first, last, length, start=0):
        return self.new(
            "ExtrudedAreaSolidTapered", first, self.position((0, 0, start)), self.direction(Z), length, last
        )

    def solids(self, name, items, rows=(), **keys):
        """A beam along X, on a plot of its own."""
        self.next_plot()
        self._add(self.beam(*items, name=name, at=(0, self.plot, 0)), rows, keys)

    def plate(self, item, material="10ХСНД", kind="Plate", **named):
        """In the axes of the last beam."""
        self.associate(material, self.beam(item, kind=kind, at=(0, self.plot, 0), **named))

    def bar(self, name, profile, start, end, rows=(), *, up=Z, kind="Member", **keys):
        start, run = 1e3 * np.array(start) + (0, self.plot, 0), 1e3 * np.subtract(end, start)
        solid = self.extrusion(profile, float(np.linalg.norm(run)))
        self._add(self.element(solid, kind=kind, name=name, at=start, z=run, x=np.cross(up, run)), rows, keys)

    def _add(self, element, rows, keys):
        self.associate("10ХСНД", element)
        if keys:
            self.rules += ["[[members]]", f"select = 'Name=\"{element.Name}\"'"]
            self.rules += [f"{key} = {json.dumps(value)}" for key, value in keys.items()]
        for row in rows:
            cells = (element.Name, row.get("case", "C1"), row.get("x", ""), *(row.get(key, 0) for key in _FORCES))
            self.rows.append(",".join(map(str, cells)))

    def check(self, folder, settings=SETTINGS, stage=None, state="strength"):
        self.file.write(folder / "m.ifc")
        (folder / "m.toml").write_text(settings + NO_FATIGUE + "\n".join(self.rules), encoding="utf-8")
        head, rows = "member,case,x_m,N_kN,Vy_kN,Vz_kN,My_kNm,Mz_kNm,limit_state", [f"{r},{state}" for r in self.rows]
        table = "\n".join([f"{head},stage", *(f"{row},{stage}" for row in rows)] if stage else [head, *rows])
        (folder / "m.forces.csv").write_text(table, encoding="utf-8")
        result = check_model(self.file, forces=folder / "m.forces.csv", project=folder / "m.toml")
        return {member.name: member for member in result.members}
