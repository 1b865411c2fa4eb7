"""A frame of straight bars, its supports and its loads: what the solver takes. N, mm, tonnes, radians.

Local axes of an element: x from its first end to its second, z along the depth of the section, y = z × x.
The six freedoms of a node, of a support and of an element's end are always x, y, z, rx, ry, rz.

Section forces are N, Vy, Vz, T, My, Mz. Tension is positive; +My stretches the −z side and +Mz the −y side;
Vz = dMy/dx and Vy = dMz/dx; T turns the far face about +x.
"""

# ruff: noqa: RUF009
from __future__ import annotations

from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
HELD = np.inf  # the stiffness of a freedom that a support holds
GRAVITY = 9806.65  # mm/s²: a weight in N over this is a mass in tonnes


def _column(*shape: int, dtype: type = float, default: float | None = None) -> Any:
    metadata = {"shape": shape, "dtype": dtype}
    return field(metadata=metadata) if default is None else field(default=default, metadata=metadata)


@dataclass(frozen=True, eq=False)
class _Table:
    """Columns of equal length. The first sets the number of rows; a single value of another serves every row."""

    def __post_init__(self) -> None:
        first = fields(self)[0]
        rows = len(np.reshape(getattr(self, first.name), (-1, *first.metadata["shape"])))
        for column in fields(self):
            values = np.asarray(getattr(self, column.name), column.metadata["dtype"])
            shape = (rows, *column.metadata["shape"])
            shaped = values.reshape(shape) if values.size == np.prod(shape) else np.broadcast_to(values, shape)
            object.__setattr__(self, column.name, shaped.copy())

    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    @classmethod
    def of(cls, *columns: ArrayLike, **named: ArrayLike) -> Self:
        """From lists and single numbers as well as arrays."""
        return cls(*columns, **named)

    def take(self, rows: Indices | Mask) -> Self:
        return type(self)(*(getattr(self, column.name)[rows] for column in fields(self)))

    @classmethod
    def joined(cls, *tables: Self) -> Self:
        return cls(*(np.concatenate([getattr(table, column.name) for table in tables]) for column in fields(cls)))


@dataclass(frozen=True, eq=False)
class Elements(_Table):
    """Prismatic bars along their centroids. One with E = 0 is absent, as a slab is before it hardens."""

    nodes: Indices = _column(2, dtype=np.intp)
    z_axis: Floats = _column(3)  # in world axes; its part along the element is ignored
    E: Floats = _column()
    G: Floats = _column()
    A: Floats = _column()
    Iy: Floats = _column()  # ∫z² dA
    Iz: Floats = _column()  # ∫y² dA
    J: Floats = _column()
    Iyz: Floats = _column(default=0.0)  # ∫yz dA
    Ay: Floats = _column(default=np.inf)  # shear areas; infinite leaves shear deformation out
    Az: Floats = _column(default=np.inf)
    mass: Floats = _column(default=0.0)  # t/mm
    offsets: Floats = _column(2, 3, default=0.0)  # rigid arms from each node to the element's end, in world axes
    releases: Mask = _column(2, 6, dtype=bool, default=False)  # at each end, in local axes


@dataclass(frozen=True, eq=False)
class Supports(_Table):
    """A node may have several, such as the two bearings under a box."""

    node: Indices = _column(dtype=np.intp)
    stiffness: Floats = _column(6)  # in the support's axes: 0 is free, `HELD` is held, else N/mm and N·mm/rad
    axes: Floats = field(default_factory=lambda: np.eye(3), metadata={"shape": (3, 3), "dtype": float})  # as rows
    offset: Floats = _column(3, default=0.0)  # a rigid arm from the node to the bearing, in world axes


@dataclass(frozen=True, eq=False)
class Frame:
    nodes: Floats  # (nodes, 3) in world axes, z up
    elements: Elements
    supports: Supports

    @cached_property
    def ends(self) -> Floats:
        """(elements, 2, 3): where each element starts and ends, past its rigid arms."""
        return self.nodes[self.elements.nodes] + self.elements.offsets

    @cached_property
    def lengths(self) -> Floats:
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)

    @cached_property
    def axes(self) -> Floats:
        """(elements, 3, 3): the local x, y and z of each element, as rows in world axes."""
        x = (self.ends[:, 1] - self.ends[:, 0]) / self.lengths[:, None]
        y = np.cross(self.elements.z_axis, x)
        y /= np.linalg.norm(y, axis=1, keepdims=True)
        return np.stack([x, y, np.cross(x, y)], axis=1, dtype=float)


@dataclass(frozen=True, eq=False)
class NodalLoads(_Table):
    node: Indices = _column(dtype=np.intp)
    load: Floats = _column(6)  # forces and moments in world axes


@dataclass(frozen=True, eq=False)
class PointLoads(_Table):
    """On an element's axis. A load beside the axis is a force with its moment."""

    element: Indices = _column(dtype=np.intp)
    x: Floats = _column()  # from the element's first end
    load: Floats = _column(6)  # forces and moments in world axes


@dataclass(frozen=True, eq=False)
class LineLoads(_Table):
    """Uniform, per mm of the element's own length, from `start` to `end` or to the end of the element."""

    element: Indices = _column(dtype=np.intp)
    force: Floats = _column(3)  # N/mm in world axes
    torque: Floats = _column(default=0.0)  # N·mm/mm about local x
    start: Floats = _column(default=0.0)
    end: Floats = _column(default=np.inf)


@dataclass(frozen=True, eq=False)
class Strains(_Table):
    """What a free element would do, by temperature, shrinkage or creep. Curvatures have the signs of My and Mz."""

    element: Indices = _column(dtype=np.intp)
    strain: Floats = _column(default=0.0)  # lengthening is positive
    curvature_y: Floats = _column(default=0.0)  # 1/mm; positive lengthens the −z side
    curvature_z: Floats = _column(default=0.0)  # positive lengthens the −y side


@dataclass(frozen=True, eq=False)
class Settlements(_Table):
    support: Indices = _column(dtype=np.intp)
    movement: Floats = _column(6)  # of the ground, in the support's axes


Load = NodalLoads | PointLoads | LineLoads | Strains | Settlements


@dataclass(frozen=True, eq=False)
class LoadCase:
    name: str
    loads: tuple[Load, ...] = ()

    def times(self, factor: float) -> LoadCase:
        return LoadCase(self.name, tuple(_scaled(load, factor) for load in self.loads))


def _scaled(load: Load, factor: float) -> Load:
    places = ("node", "element", "support", "x", "start", "end")
    columns = {column.name: getattr(load, column.name) for column in fields(load)}
    return type(load)(**{name: values if name in places else values * factor for name, values in columns.items()})


def own_weight(frame: Frame, factor: float = 1.0) -> LineLoads:
    """The weight of the elements' masses."""
    weight = factor * GRAVITY * frame.elements.mass
    return LineLoads.of(np.arange(len(weight)), weight[:, None] * [0.0, 0.0, -1.0])
