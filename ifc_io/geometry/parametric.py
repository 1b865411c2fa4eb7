"""The outlines of parametric profiles, centred on their bounding boxes as IFC defines them."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

import numpy as np
from shapely import Polygon

from ...common.polygons import Point, arc, rounded
from ..data.units import Units
from .messages import Unreadable

Corner = tuple[float, float, float]  # x, y and the radius


class _Sizes(dict[str, float]):
    """Lengths in mm and slopes as tangents, by attribute name. What the model leaves out is zero."""

    def __missing__(self, name: str) -> float:
        return 0.0


def parametric_outline(ifc_class: str, attributes: Mapping[str, object], units: Units) -> Polygon:
    if ifc_class not in _SHAPES:
        raise Unreadable(ifc_class)
    sizes = _Sizes(
        (name, math.tan(value * units.radians) if name.endswith("Slope") else value * units.mm)
        for name, value in attributes.items()
        if isinstance(value, int | float)
    )
    negative = any(size < 0 for name, size in sizes.items() if not name.endswith(("Offset", "InX", "InY")))
    outline = _SHAPES[ifc_class](sizes)
    left, bottom, right, top = outline.bounds
    overfilled = sizes["WallThickness"] > 0.501 * min(right - left, top - bottom)
    if negative or overfilled or not outline.is_valid or not outline.area > 0:
        raise Unreadable(ifc_class)
    return outline


def disc(radius: float, inner_radius: float = 0.0) -> Polygon:
    return Polygon(_circle(radius), [_circle(inner_radius)] if inner_radius > 0 else [])


def _circle(radius: float) -> list[Point]:
    return arc((0.0, 0.0), radius, 0.0, math.tau)[:-1]


def _ring(corners: list[Corner]) -> list[Point]:
    """Rounded, with radii that do not fit their edges reduced until they do."""
    count = len(corners)
    edges = [np.subtract(corners[(i + 1) % count][:2], corners[i][:2]) for i in range(count)]
    headings = [math.atan2(dy, dx) for dx, dy in edges]
    setbacks = [
        corners[i][2] * math.tan(abs(math.remainder(headings[i] - headings[i - 1], math.tau)) / 2) for i in range(count)
    ]
    room = [math.hypot(*edges[i]) / max(setbacks[i] + setbacks[(i + 1) % count], 1e-12) for i in range(count)]
    points = rounded([(x, y, r * min(1.0, room[i - 1], room[i])) for i, (x, y, r) in enumerate(corners)])
    return [point for i, point in enumerate(points) if math.dist(point, points[i - 1]) > 1e-6]


def _with_left_half(right: list[Corner]) -> list[Point]:
    return _ring([*right, *((-x, y, r) for x, y, r in reversed(right))])


def _with_top_half(bottom: list[Corner]) -> Polygon:
    return Polygon(_ring([*bottom, *((x, -y, r) for x, y, r in reversed(bottom))]))


def _box(width: float, depth: float, radius: float) -> list[Point]:
    return _with_left_half([(width / 2, -depth / 2, radius), (width / 2, depth / 2, radius)])


def _hollow_rectangle(s: _Sizes) -> Polygon:
    width, depth = s["XDim"] - 2 * s["WallThickness"], s["YDim"] - 2 * s["WallThickness"]
    holes = [_box(width, depth, s["InnerFilletRadius"])] if min(width, depth) > 0 else []
    return Polygon(_box(s["XDim"], s["YDim"], s["OuterFilletRadius"]), holes)


def _half_flange(s: _Sizes, *, width: float, t: float, prefix: str, side: int) -> list[Corner]:
    """From the outer tip to the web. A sloped flange has its stated thickness halfway along the outstand."""
    face, web = s["OverallDepth"] / 2, s["WebThickness"] / 2
    rise = (width / 2 - web) / 2 * s[f"{prefix}FlangeSlope"]
    fillet = s.get(f"{prefix}FlangeFilletRadius", s["FilletRadius"] if side < 0 or not prefix else 0.0)
    return [
        (width / 2, side * face, 0.0),
        (width / 2, side * (face - t + rise), s[f"{prefix}FlangeEdgeRadius"]),
        (web, side * (face - t - rise), fillet),
    ]


def _i_shape(s: _Sizes) -> Polygon:
    """Also the asymmetric one, whose bottom flange has other names in IFC2X3."""
    width, t = s["BottomFlangeWidth"] or s["OverallWidth"], s["BottomFlangeThickness"] or s["FlangeThickness"]
    asymmetric = "TopFlangeWidth" in s
    bottom = _half_flange(s, width=width, t=t, prefix="Bottom" if asymmetric else "", side=-1)
    top = _half_flange(
        s,
        width=s["TopFlangeWidth"] or width,
        t=s["TopFlangeThickness"] or t,
        prefix="Top" if asymmetric else "",
        side=1,
    )
    if bottom[-1][1] >= top[-1][1]:
        return Polygon()
    return Polygon(_with_left_half([*bottom, *reversed(top)]))


def _channel(s: _Sizes) -> Polygon:
    """A sloped flange has its stated thickness at half the flange width."""
    x, y, slope = s["FlangeWidth"] / 2, s["Depth"] / 2, s["FlangeSlope"]
    inner, web = -y + s["FlangeThickness"], -x + s["WebThickness"]
    toe, root = (x, inner - x * slope, s["EdgeRadius"]), (web, inner - web * slope, s["FilletRadius"])
    return _with_top_half([(-x, -y, 0.0), (x, -y, 0.0), toe, root])


def _lipped_channel(s: _Sizes) -> Polygon:
    x, y, t, r = s["Width"] / 2, s["Depth"] / 2, s["WallThickness"], s["InternalFilletRadius"]
    outer, lip = r + t if r else 0.0, -y + s["Girth"]
    lips = [(x, -y, outer), (x, lip, 0.0), (x - t, lip, 0.0), (x - t, t - y, r)] if s["Girth"] > t else None
    return _with_top_half([(-x, -y, outer), *(lips or [(x, -y, 0.0), (x, t - y, 0.0)]), (t - x, t - y, r)])


def _tee(s: _Sizes) -> Polygon:
    """The web has its stated thickness at half the depth, and the flange at a quarter of its width."""
    x, y, flange_slope, web_slope = s["FlangeWidth"] / 2, s["Depth"] / 2, s["FlangeSlope"], s["WebSlope"]
    web, under = s["WebThickness"] / 2, y - s["FlangeThickness"]
    root_x = (web + web_slope * (under - flange_slope * x / 2)) / (1 - web_slope * flange_slope)
    tip = (web - y * web_slope, -y, s["WebEdgeRadius"])
    root = (root_x, under + (root_x - x / 2) * flange_slope, s["FilletRadius"])
    toe = (x, under + x / 2 * flange_slope, s["FlangeEdgeRadius"])
    return Polygon(_with_left_half([tip, root, toe, (x, y, 0.0)]))


def _angle(s: _Sizes) -> Polygon:
    """Sloped legs have their stated thickness at half their length."""
    x, y, t, slope = (s["Width"] or s["Depth"]) / 2, s["Depth"] / 2, s["Thickness"], s["LegSlope"]
    root_x = (t - x - slope * (t - y)) / (1 - slope**2)
    root = (root_x, t - y - slope * root_x, s["FilletRadius"])
    toes = (x, t - y - slope * x, s["EdgeRadius"]), (t - x - slope * y, y, s["EdgeRadius"])
    return Polygon(_ring([(-x, -y, 0.0), (x, -y, 0.0), toes[0], root, toes[1], (-x, y, 0.0)]))


def _zed(s: _Sizes) -> Polygon:
    web, y = s["WebThickness"] / 2, s["Depth"] / 2
    tip, inner = s["FlangeWidth"] - web, s["FlangeThickness"] - y
    half = [(-web, -y, 0.0), (tip, -y, 0.0), (tip, inner, s["EdgeRadius"]), (web, inner, s["FilletRadius"])]
    return Polygon(_ring([*half, *((-x, -z, r) for x, z, r in half)]))


def _trapezium(s: _Sizes) -> Polygon:
    x, y = s["BottomXDim"] / 2, s["YDim"] / 2
    left = s["TopXOffset"] - x
    return Polygon([(-x, -y), (x, -y), (left + s["TopXDim"], y), (left, y)])


def _rectangle(s: _Sizes) -> Polygon:
    return Polygon(_box(s["XDim"], s["YDim"], s["RoundingRadius"]))


_SHAPES: dict[str, Callable[[_Sizes], Polygon]] = {
    "IfcIShapeProfileDef": _i_shape,
    "IfcAsymmetricIShapeProfileDef": _i_shape,
    "IfcUShapeProfileDef": _channel,
    "IfcCShapeProfileDef": _lipped_channel,
    "IfcTShapeProfileDef": _tee,
    "IfcLShapeProfileDef": _angle,
    "IfcZShapeProfileDef": _zed,
    "IfcTrapeziumProfileDef": _trapezium,
    "IfcRectangleProfileDef": _rectangle,
    "IfcRoundedRectangleProfileDef": _rectangle,
    "IfcRectangleHollowProfileDef": _hollow_rectangle,
    "IfcCircleProfileDef": lambda s: disc(s["Radius"]),
    "IfcCircleHollowProfileDef": lambda s: disc(s["Radius"], s["Radius"] - s["WallThickness"]),
    "IfcEllipseProfileDef": lambda s: Polygon(np.array(_circle(1.0)) * (s["SemiAxis1"], s["SemiAxis2"])),
}
