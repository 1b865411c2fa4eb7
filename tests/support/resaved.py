"""One tie, saved in the many ways that exporters have, with or without a second source of one of its facts."""

import random
from dataclasses import dataclass

from bridgecheck.batch import check_model

from .ifc_shapes import Sketch, X, Y
from .models import NO_FATIGUE, SETTINGS

STRONG, WEAK = "10ХСНД-2", "09Г2СД-325"  # Ry = 350 and 295 MPa
LENGTH = 3000
PLATES = ((200, 20, (0, 190)), (12, 360, (0, 0)), (200, 20, (0, -190)))  # A = 12320 mm²
OUTLINE = [(-100, -200), (100, -200), (100, -180), (6, -180), (6, 180), (100, 180)]
OUTLINE += [(-y, -z) for y, z in OUTLINE]
OPENING = (-200, -140, 1250), (200, 140, 1750)  # leaves 12320 - 280 × 12 = 8960 mm²

BODIES = ("profile", "outline", "plates", "composite", "mesh", "two-sided", "mapped", "halves", "twice", "assembly")
OPENINGS = ("boolean", "element", "feature", "reference", "box")
FAULTY_OPENINGS = ("beside", "shapeless", "lost", "in the second body")
MATERIALS = ("plain", "type", "list", "profile set", "constituents", "two spellings", "over its type's")
SPARE_BODIES = ("none", "sketch", "fallback", "box", "axis")
SECOND_SOURCES = ("none", "stronger material", "stronger in a list", "concrete first", "larger solid", "larger sketch")


@dataclass(frozen=True)
class Saving:
    schema: str = "IFC4"
    unit: str = "mm"
    kind: str = "Beam"
    body: str = "profile"
    opening: str = ""
    material: str = "plain"
    spare_body: str = "none"
    second_source: str = "none"
    reverse: bool = False  # the order of representations and relations


def draw(seed, **chosen):
    pick = random.Random(seed).choice
    drawn = {
        "schema": pick(("IFC4", "IFC4X3_ADD2")),
        "unit": pick(("mm", "m", "inch")),
        "kind": pick(("Beam", "Member")),
        "body": pick(BODIES),
        "material": pick(MATERIALS),
        "spare_body": pick(SPARE_BODIES),
        "reverse": pick((False, True)),
    }
    return Saving(**drawn | {key: pick(options) for key, options in chosen.items()})


class Tie:
    def __init__(self, saving, grade=STRONG):
        self.saving, self.sketch = saving, Sketch(saving.schema, saving.unit)
        sketch, items = self.sketch, self._items()
        if saving.second_source == "larger solid":
            items.append(sketch.extrusion(sketch.i_shape(500, 250, 14, 24), LENGTH))
        if saving.body == "assembly":
            self.element = sketch.whole([sketch.beam(item, kind="Plate") for item in items], name="B1")
        else:
            self.element = sketch.beam(*items, kind=saving.kind, name="B1")
            self._add_bodies()
        self._add_opening()
        self._add_material(grade)

    def check(self, folder, N_kN):
        (folder / "p.toml").write_text(SETTINGS + NO_FATIGUE + 'role = "bracing"\n', "utf-8")
        (folder / "f.csv").write_text(f"member,case,N_kN\nB1,C1,{N_kN}\n", "utf-8")
        return check_model(self.sketch.file, forces=folder / "f.csv", project=folder / "p.toml")

    def _plain(self, length=LENGTH, **place):
        return self.sketch.extrusion(self.sketch.i_shape(tw=12), length, **place)

    def _cut(self, solid):
        return self.sketch.less(solid, self.sketch.block(*OPENING))

    def _items(self):
        sketch, body = self.sketch, self.saving.body
        cut = self._cut if self.saving.opening == "boolean" else lambda solid: solid
        plates = [sketch.rectangle(b, h, at=at) for b, h, at in PLATES]
        if body in ("plates", "assembly"):
            return [cut(sketch.extrusion(plate, LENGTH)) for plate in plates]
        if body == "halves":
            return [cut(self._plain(1000)), cut(self._plain(LENGTH - 1000, at=(0, 0, 1000)))]
        if body == "outline":
            return [cut(sketch.extrusion(sketch.outline(OUTLINE), LENGTH))]
        if body == "composite":
            return [cut(sketch.extrusion(sketch.new("CompositeProfileDef", "AREA", None, plates), LENGTH))]
        if body in ("mesh", "two-sided"):
            mesh = sketch.triangles(cut(self._plain()))
            if body == "two-sided":
                mesh.CoordIndex = [*mesh.CoordIndex, *(face[::-1] for face in mesh.CoordIndex)]
            return [mesh]
        if body == "mapped":
            return [sketch.mapped(cut(self._plain()))]
        return [cut(self._plain()) for _ in range(2 if body == "twice" else 1)]

    def _add_bodies(self):
        sketch, saving = self.sketch, self.saving
        view = {"ParentContext": sketch.context, "TargetView": "SKETCH_VIEW"}
        sketchy = sketch.new("GeometricRepresentationSubContext", "Body", "Model", **view)
        box = sketch.new("BoundingBox", sketch.point((-100, -200, 0)), *sketch.scaled((200, 400, LENGTH)))
        spare = {
            "none": [],
            "sketch": [(sketchy, "Body", "SweptSolid", [self._plain()])],
            "fallback": [(sketch.context, "Body-FallBack", "SweptSolid", [self._plain()])],
            "box": [(sketch.context, "Box", "BoundingBox", [box])],
            "axis": [(sketch.context, "Axis", "Curve3D", [sketch.polyline([(0, 0, 0), (0, 0, LENGTH)])])],
        }[saving.spare_body]
        if saving.second_source == "larger sketch":
            spare = [(sketchy, "Body", "SweptSolid", [sketch.extrusion(sketch.i_shape(500, 250, 14, 24), LENGTH)])]
        if saving.opening == "in the second body":
            spare.append((sketch.context, "Facetation", "CSG", [self._cut(self._plain())]))
        shape = self.element.Representation
        shapes = [*shape.Representations, *(sketch.new("ShapeRepresentation", *each) for each in spare)]
        shape.Representations = shapes[::-1] if saving.reverse else shapes

    def _add_opening(self):
        sketch, how = self.sketch, self.saving.opening
        if how in ("", "boolean") or (how == "in the second body" and self.saving.body != "assembly"):
            return
        low, high = OPENING
        box = sketch.new(
            "BoundingBox", sketch.point(low), *sketch.scaled([b - a for a, b in zip(low, high, strict=True)])
        )
        opening = sketch.element(
            *[] if how == "shapeless" else [box if how == "box" else sketch.block(low, high)],
            kind="VoidingFeature" if how == "feature" else "OpeningElement",
            shape={"reference": "Reference", "box": "Box"}.get(how, "Body"),
            at=(0, 0, 1200 if how == "beside" else 0),
            z=X,
            x=Y,
        )
        related = {} if how == "lost" else {"RelatedOpeningElement": opening}
        sketch.rooted("RelVoidsElement", RelatingBuildingElement=self.element, **related)

    def _add_material(self, grade):
        sketch, how, owner = self.sketch, self.saving.material, self.element
        own, strong = sketch.new("Material", grade), sketch.new("Material", STRONG)
        if how in ("type", "over its type's"):
            kind = sketch.rooted("BeamType")
            sketch.rooted("RelDefinesByType", RelatedObjects=[owner], RelatingType=kind)
            if how == "type":
                owner = kind
            else:
                sketch.associate(strong, kind)
        given = {
            "list": lambda: [sketch.new("MaterialList", [own])],
            "profile set": lambda: [sketch.profile_set(sketch.i_shape(tw=12), grade)],
            "constituents": lambda: [
                sketch.new("MaterialConstituentSet", None, None, [sketch.new("MaterialConstituent", Material=own)])
            ],
            "two spellings": lambda: [own, f"STEEL/{grade}"],
        }.get(how, lambda: [own])()
        if self.saving.second_source == "stronger material":
            given.append(strong)
        elif self.saving.second_source == "stronger in a list":
            given = [sketch.new("MaterialList", [strong, own])]
        elif self.saving.second_source == "concrete first":
            given = [sketch.new("MaterialList", [sketch.new("Material", "Бетон B35"), own])]
        for material in given[::-1] if self.saving.reverse else given:
            sketch.associate(material, owner)
