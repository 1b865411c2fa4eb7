# pyright: reportMissingImports=false
"""The session of this Blender, and the copying of its results into the panel's properties."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import bpy

from ...batch.hosting import Band, MemberResult
from ...common.text import Lang, Text
from .. import labels, view
from ..fields import Field
from ..messages import Message, Refusal, attempt
from ..model import Model
from ..session import Session
from ..setting_up import SECTIONS
from . import bonsai, overlay, scene
from .background import Job
from .common import host_language, libraries

NO_ROLE = "none"  # an item of a menu cannot have an empty name


@dataclass
class Shown:
    session: Session | None = None
    messages: list[Message] = field(default_factory=list)  # of the last command
    legend: list[tuple[Band, str]] = field(default_factory=list)
    step_id: int | None = None  # of the member whose checks are shown
    picked: int | None = None  # in the 3D view, when last looked at
    typed: dict[str, str] = field(default_factory=dict)  # the input fields before the user's edits
    typed_for: MemberResult | None = None  # what was typed stays until this changes
    in_use: dict[str, str] = field(default_factory=dict)  # for those fields
    fields: dict[str, list[Field]] = field(default_factory=dict)  # by section
    overlays: list[tuple[str, str, str]] = field(default_factory=list)  # as a menu, whose strings Blender does not keep
    job: Job | None = None  # while it runs, nothing else may touch the session
    filling: bool = False  # properties are being set by us, not by the user


shown = Shown()


def lang() -> Lang:
    chosen = bpy.context.scene.bridgecheck.language
    return host_language() if chosen == "auto" else chosen


def _panel() -> Any:
    return bpy.context.window_manager.bridgecheck


def adopt(model: Model | None) -> None:
    global shown
    if shown.session:
        shown.session.close()
    shown = Shown(Session(model, libraries()) if model else None)
    if model:
        settings = bpy.context.scene.bridgecheck
        if settings.model not in ("", str(model.path)):  # another model's forces may well fit by name
            settings.forces = settings.project = ""
        settings.model = str(model.path)
    scene.paint({})
    scene.isolate(None)
    overlay.show(None)
    fill()


def current() -> Session | None:
    """The session, in step with Bonsai's project and with the settings."""
    live, model = bonsai.open_file(), shown.session and shown.session.model
    if live is not (model.file if isinstance(model, bonsai.BonsaiModel) else None):
        new = None if live is None else bonsai.BonsaiModel(live, bonsai.open_path())
        if new and shown.session and isinstance(model, bonsai.BonsaiModel) and shown.session.carry_over(new):
            bpy.context.scene.bridgecheck.model = str(new.path)
        else:
            adopt(new)
    if found := shown.session:
        settings = bpy.context.scene.bridgecheck
        found.forces, found.project = (_path(text) for text in (settings.forces, settings.project))
        found.lang, found.progress = lang(), progress
        if live is not None and found.model.path != bonsai.open_path():  # saved under another name
            found.model.path = bonsai.open_path()
            settings.model = str(found.model.path)
    return found


def session() -> Session:
    if found := current():
        return found
    raise Refusal(labels.NO_MODEL)


def _path(text: str) -> Path | None:
    return Path(bpy.path.abspath(text)) if text.strip() else None


def progress(stage: Text, done: int, total: int) -> None:
    if shown.job:
        shown.job.progress(stage, done, total)
    else:
        bpy.context.window_manager.progress_update(100 * done / max(total, 1))


def run(command: Callable[[], Sequence[Message] | None]) -> list[Message]:
    """Blender shows progress at the mouse pointer."""
    manager = bpy.context.window_manager
    manager.progress_begin(0, 100)
    try:
        messages = attempt(command)
    finally:
        manager.progress_end()
    shown.messages = messages
    fill()
    return messages


def watch() -> None:
    """Called by a timer: notices edits, another project, and a member picked in the 3D view."""
    if not shown.job and (errors := attempt(_watch)):
        shown.messages = errors


def _watch() -> None:
    found = current()
    if found is None:
        return
    old_sets = found.old_sets
    if found.watch() or found.old_sets != old_sets:
        shown.messages = []
        fill()
    if found.result is None:
        return
    picked, before = found.picked(), shown.picked
    shown.picked = picked
    if picked not in (None, before, shown.step_id):
        shown.step_id = picked
        fill()


def after_undo() -> None:
    """Undo may bring back the colours of other results. Bonsai undoes the IFC after us, so look a moment later."""
    bpy.app.timers.register(refresh, first_interval=0.05)


def refresh() -> None:
    def look() -> None:
        if found := current():
            found.after_undo()

    if not shown.job:
        shown.messages = attempt(look)
        fill()


def member() -> MemberResult | None:
    return shown.session.members.get(shown.step_id or 0) if shown.session else None


def choose(index: int) -> None:
    rows = _panel().members
    if not shown.filling and 0 <= index < len(rows):
        shown.step_id = step_id = rows[index].key
        shown.messages = attempt(lambda: session().show(step_id)) or shown.messages
        with _filling():
            _fill_member()


def choose_overlay(key: str) -> None:
    if not shown.filling:
        run(lambda: session().set_overlay(key))


def edited_values() -> dict[str, str]:
    pairs = (zip(getattr(_panel(), f"of_{name}"), fields, strict=True) for name, fields in shown.fields.items())
    return {each.id: item.value for section in pairs for item, each in section if item.value != each.value}


def edited_inputs() -> dict[str, str]:
    return {key: text for key, text in _fields().items() if text != shown.typed.get(key)}


def _fields() -> dict[str, str]:
    fields = {key: getattr(_panel(), key) for key in labels.FIELDS}
    return fields | {"role": "" if fields["role"] == NO_ROLE else fields["role"]}


@contextmanager
def _filling() -> Iterator[None]:
    shown.filling = True
    try:
        yield
    finally:
        shown.filling = False


def fill() -> None:
    panel, found = _panel(), shown.session
    rows = found.member_rows(lang(), panel.column, panel.flip, panel.search) if found else []
    shown.legend = found.legend(lang()) if found else []
    index = next((index for index, row in enumerate(rows) if row.key == shown.step_id), 0)
    shown.step_id = rows[index].key if rows else None
    with _filling():
        _fill_list(panel.members, rows)
        panel.member_index = index
        titles = found.overlay_titles() if found else {}
        shown.overlays = [(key, title(lang()), "") for key, title in titles.items()]
        if found and titles:
            panel.overlay = found.overlay if found.overlay in titles else next(iter(titles))
        for section in SECTIONS[:-1]:
            _fill_values(section)
        _fill_member()
    scene.redraw()


def _fill_member() -> None:
    panel, chosen = _panel(), member()
    _fill_list(panel.checks, shown.session.check_rows(chosen, lang()) if chosen and shown.session else [])
    panel.check_index = 0
    shown.in_use = shown.session.inputs_in_use(chosen.step_id) if chosen and shown.session else {}
    _fill_values(SECTIONS[-1])
    if chosen and shown.session and chosen is not shown.typed_for:
        for key, text in shown.session.inputs(chosen.step_id).items():
            setattr(panel, key, NO_ROLE if key == "role" and text not in view.ROLES else text)
        shown.typed, shown.typed_for = _fields(), chosen


def _fill_values(section: str) -> None:
    """What was typed stays for as long as the fields are the same."""
    fields = shown.session.setup.fields(section, shown.step_id) if shown.session else []
    items = getattr(_panel(), f"of_{section}")
    if fields != shown.fields.get(section) or len(items) != len(fields):
        shown.fields[section] = fields
        items.clear()
        for each in fields:
            item = items.add()
            item.name, item.value, item.choices = each.id, each.value, "\n".join(each.choices)


def _fill_list(items: Any, rows: Sequence[view.Row]) -> None:
    items.clear()
    for row in rows:
        item = items.add()
        item.key, item.name, item.status = row.key, row.name, row.status
        item.utilisation, item.clause, item.band = row.utilisation, row.clause, row.band.key
