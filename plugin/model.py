"""What a host must do for a session: give the IFC file that is open, and show things on its objects."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import numpy as np
from ifcopenshell import entity_instance

from ..batch.hosting import ANALYTICAL, Band, Mesh, Reader, instances, open_model, save_model
from ..common.names import some
from ..common.progress import Progress, silent
from ..common.text import Note, Text, info, limit
from . import labels
from .change_detection import digest
from .messages import Refusal
from .overlays import Drawing

Reshaping = Callable[[ifcopenshell.file], set[int]]  # returns the elements that it changed
Point = tuple[float, float, float]  # in the host's view, in millimetres

MUTED = Band("muted", "DDDDDD", Text("Not checked", "Не проверялось"))

_AS_OPEN = info(
    "plugin.as_open",
    "The model was checked as it was open in the program, unsaved edits included.",
    "Модель проверена в том виде, в каком она была открыта в программе, с несохранёнными изменениями.",
)
_RAW_TEXT = limit(
    "plugin.raw_text",
    "{name} has unescaped non-ASCII text, which IfcOpenShell drops on opening: names and grades may be cut. "
    "Do not save over it. Run bridgecheck check on it and open the .checked.ifc file instead.",
    "В файле {name} есть неэкранированный текст вне ASCII, который IfcOpenShell теряет при открытии: имена и марки "
    "могли быть искажены. Не сохраняйте модель поверх него. Выполните bridgecheck check и откройте файл .checked.ifc.",
)
_ONLY_PICTURES = Text(
    "These objects were changed or deleted, but they are only pictures of the IFC model, which is what is checked: "
    "{names}. Undo the change or press Redraw.",
    "Эти объекты изменены или удалены, но они лишь изображают проверяемую модель IFC: {names}. "
    "Отмените изменение или нажмите «Перерисовать».",
)
_CHANGED_ON_DISK = Text("{name} has changed on disk: open it again.", "Файл {name} изменён: откройте его заново.")
_FAR_MM = 1e7  # from the origin; further out, the single precision of the hosts' views shows
_DRAWING = Text("Drawing the model", "Построение модели")


class Model(ABC):
    """Elements are named by their step ids."""

    def __init__(self, file: ifcopenshell.file, path: Path | None) -> None:
        self.file = file
        self.path = path
        self.shift = np.zeros(3)  # taken off the model's coordinates to draw it

    def whole(self) -> ifcopenshell.file:
        """What to check: `file`, or a copy of it with the members that the host keeps outside it."""
        return self.file

    def outside(self) -> Collection[int]:
        """Those members."""
        return ()

    def changed_outside(self) -> list[str]:
        """The names of those that have changed since `whole`."""
        return []

    @abstractmethod
    def notes(self) -> tuple[Note, ...]:
        """What every result from this model must say."""

    @abstractmethod
    def unsynchronised(self) -> list[str]:
        """The names of whatever the user has changed that is not in `file`."""

    @abstractmethod
    def synchronise(self) -> None:
        """Bring those changes into `file`, or raise `Refusal`."""

    @abstractmethod
    def edit(self, change: Callable[[], None]) -> None:
        """Run a change to `file` in the host's own way."""

    @abstractmethod
    def selection(self) -> list[int]: ...

    @abstractmethod
    def show(self, step_ids: Collection[int]) -> None:
        """Select and frame."""

    @abstractmethod
    def paint(self, colours: Mapping[int, Band]) -> None:
        """Colour these elements, the worst last, and mute all other objects. With none, give the colours back."""

    @abstractmethod
    def points(self) -> list[Point]:
        """Where the user has pointed."""

    @abstractmethod
    def isolate(self, step_ids: Collection[int] | None) -> None:
        """Hide all other objects. None brings back those that were hidden so."""

    @abstractmethod
    def overlay(self, drawing: Drawing | None) -> None: ...

    def reshape(self, change: Reshaping) -> Callable[[], None] | None:
        """Change the geometry in `file` and on screen. Returns what undoes it, unless the host's own undo does."""
        changed: set[int] = set()

        def make() -> None:
            self.file.begin_transaction()
            try:
                changed.update(change(self.file))
            except BaseException:
                self.file.discard_transaction()
                raise
            self.file.end_transaction()

        def run(step: Callable[[], None]) -> None:
            self.edit(step)
            self._reshaped(changed)

        run(make)
        return lambda: run(self.file.undo)

    def _reshaped(self, step_ids: Collection[int]) -> None:
        self.redraw(silent)

    def redraw(self, progress: Progress) -> None:
        """Make the objects show what `file` holds."""
        raise Refusal(labels.HOST_OWNS_MODEL)

    def unsaved(self) -> bool:
        """Whether there are edits that only `save` would keep."""
        return False

    def unsavable(self) -> Text | None:
        """Why `save` must not be called."""
        return labels.HOST_OWNS_MODEL

    def save(self, path: Path) -> None:
        raise NotImplementedError


class LiveModel(Model):
    """A file that the host opened and owns."""

    def __init__(self, file: ifcopenshell.file, path: Path | None) -> None:
        super().__init__(file, path)
        self._notes = (_AS_OPEN, _RAW_TEXT.format(name=path.name)) if path and has_raw_text(path) else (_AS_OPEN,)

    def notes(self) -> tuple[Note, ...]:
        return self._notes


def has_raw_text(path: Path) -> bool:
    try:
        return path.suffix.lower() == ".ifc" and not path.read_bytes().partition(b"DATA;")[2].isascii()
    except OSError:
        return False


class LoadedModel(Model):
    """A file that we opened ourselves, for a host with no IFC of its own. Its objects are only pictures."""

    def __init__(self, path: Path) -> None:
        self.opened = open_model(path)
        super().__init__(self.opened.file, path)
        self._unsaved = False
        self._source, self._on_disk = path, self.opened.sha256
        self._names: dict[int, str] = {}
        self._as_drawn: Mapping[int, Hashable] = {}

    @abstractmethod
    def _draw(self, pictures: Sequence[tuple[int, str, Mesh]]) -> None:
        """Replace our objects by one for each step id, name and mesh."""

    @abstractmethod
    def _shapes(self) -> Mapping[int, Hashable]:
        """For each element that has objects, a value that changes with their shape and place."""

    def redraw(self, progress: Progress) -> None:
        """All is read before anything is replaced, so that cancelling changes nothing."""
        pictures = list(self._pictures(progress))
        self._names = {step_id: name for step_id, name, _ in pictures}
        self._draw(pictures)
        self._as_drawn = self._shapes()

    def unsaved(self) -> bool:
        return self._unsaved

    def unsavable(self) -> Text | None:
        return self.opened.unwritable and self.opened.unwritable.text

    def save(self, path: Path) -> None:
        save_model(self.opened, path)
        self._unsaved = False
        if path.resolve() == self._source.resolve():
            self._on_disk = digest(path)

    def notes(self) -> tuple[Note, ...]:
        return (*self.opened.notes, _AS_OPEN)

    def unsynchronised(self) -> list[str]:
        return self._changed_objects() + ([self._source.name] if digest(self._source) != self._on_disk else [])

    def synchronise(self) -> None:
        if digest(self._source) != self._on_disk:
            raise Refusal(_CHANGED_ON_DISK.format(name=self._source.name))
        if changed := self._changed_objects():
            raise Refusal(_ONLY_PICTURES.format(names=some(changed)))

    def edit(self, change: Callable[[], None]) -> None:
        change()
        self._unsaved = True

    def _changed_objects(self) -> list[str]:
        shapes = self._shapes()
        return [self._names[step_id] for step_id, drawn in self._as_drawn.items() if shapes.get(step_id) != drawn]

    def _pictures(self, progress: Progress) -> Iterator[tuple[int, str, Mesh]]:
        reader = Reader(self.file)
        elements, self.shift = _to_draw(self.file, reader), far_offset(self.file, reader)
        for done, element in enumerate(elements):
            progress(_DRAWING, done, len(elements))
            mesh = reader.mesh(element.id())
            if mesh is not None and len(mesh.triangles):
                yield element.id(), element.Name or element.is_a(), replace(mesh, vertices=mesh.vertices - self.shift)


def far_offset(file: ifcopenshell.file, reader: Reader) -> np.ndarray:
    """What to take off the coordinates of a model on a survey grid, to draw it. Zero for any other."""
    meshes = (reader.mesh(element.id()) for element in _to_draw(file, reader))
    point = next((mesh.vertices[0] for mesh in meshes if mesh is not None and len(mesh.triangles)), np.zeros(3))
    return np.where(np.abs(point) > _FAR_MM, point.round(-3), 0.0)


def _to_draw(file: ifcopenshell.file, reader: Reader) -> list[entity_instance]:
    """Every element with a body of its own, and the analytical members that stand for none."""
    elements = [
        element
        for element in instances(file, "IfcElement")
        if not element.is_a("IfcFeatureElement") and element.id() not in reader.relations.children
    ]
    wholes = (file.by_id(step_id) for step_id in reader.relations.children)
    elements += [whole for whole in wholes if whole.Representation]
    if instances(file, ANALYTICAL):
        elements += [file.by_id(r.step_id) for r in reader.members() if r.ifc_class.startswith(ANALYTICAL)]
    return elements
