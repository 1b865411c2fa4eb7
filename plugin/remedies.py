"""Giving a failing member the larger section that is advised for it, and taking that back."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from ..batch.hosting import advised_change, apply_change, label
from ..common.text import Text
from . import labels
from .change_detection import model_digest
from .messages import Message, Refusal

if TYPE_CHECKING:
    from .session import Session

_NO_REMEDY = Text(
    "No section was found for {name}: it does not fail, it is not an IFC profile swept along a line, or no larger "
    "section cures it. The report may have other advice.",
    "Для элемента {name} сечение не подобрано: он проходит, не задан в IFC профилем вдоль прямой или увеличение "
    "сечения не помогает. В отчёте могут быть другие рекомендации.",
)
_APPLIED = Text.plain("{name}: {change}")
_NOTHING_TO_UNDO = Text(
    "There is no advice to undo, or the model has been edited since.",
    "Нет рекомендации, которую можно отменить, или модель с тех пор изменена.",
)


class Remedies:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._applied: list[tuple[str, Callable[[], None]]] = []  # the model after each, and what undoes it

    @property
    def can_undo(self) -> bool:
        """Never in a host whose own undo does it."""
        return bool(self._applied)

    def apply(self, step_id: int | None) -> list[Message]:
        """The check is repeated, and with it any analysis: a stiffer member draws more force."""
        session = self._session
        checked, model = session.current(), session.model
        if step_id not in session.members or step_id is None:
            raise Refusal(labels.NO_MEMBER_SELECTED)
        name = label(session.members[step_id])
        remedy = None if step_id in model.outside() else advised_change(checked.reader.file, checked, step_id)
        if remedy is None:
            raise Refusal(_NO_REMEDY.format(name=name))
        if undo := model.reshape(lambda file: apply_change(file, remedy)):
            self._applied.append((model_digest(model.file), undo))
        return [Message(_APPLIED.format(name=name, change=remedy.text)), *session.recheck()]

    def undo(self) -> list[Message]:
        if not self._applied or self._applied[-1][0] != model_digest(self._session.model.file):
            raise Refusal(_NOTHING_TO_UNDO)
        self._applied.pop()[1]()
        return self._session.recheck()
