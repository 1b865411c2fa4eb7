"""Brings the topics of an archive up to date with a result, leaving alone what people did."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from ...checks.core.results import MemberResult, ModelResult
from ...common.progress import Progress
from ...common.text import Lang, Text
from ...ifc_io.bcf.archive import Archive
from ...ifc_io.bcf.project import PROJECT_FILE, declare, extensions_name, set_project, used_by, vocabulary_of
from ...ifc_io.bcf.topic import Signature, Topic
from ...ifc_io.bcf.tree import legal
from ...ifc_io.bcf.viewpoint import Component, View, selection_of, viewpoint_xml
from ..pictures.colours import FAIL
from ..pictures.scene import Scene
from ..pictures.snapshot import snapshot
from ..pictures.sweep import MeshSource
from . import wording
from .identity import component, guid, is_view_guid, key_of, kind_of, member_keys, topic_guid, view_guid
from .stamp import Stamp, mark, read_stamp, unstamped, view_mark
from .standing import Standing, closing_comment, leftovers, standing, unconfirmed_comment

AUTHOR = "bridgecheck"
OPEN, CLOSED = "Open", "Closed"
_TYPE = "Error"
_OFFERED = {"TopicStatus": [OPEN, "In Progress", "Resolved", CLOSED], "Priority": list(wording.PRIORITIES)}
# How the statuses begin by which people and their tools say that a topic needs no more work.
_FINISHED = (
    *("close", "resolved", "solved", "done", "fixed", "finished", "complete", "approved", "accepted", "rejected"),
    *("archived", "cancel", "закрыт", "решен", "решён", "исправлен", "устранен", "устранён", "выполнен", "завершен"),
    *("завершён", "принят", "отклонен", "отклонён", "отменен", "отменён"),
)

_STAGE = Text("Writing BCF topics", "Запись замечаний BCF")
_REOPENED = Text("Reopened: the check fails. {title}", "Открыто снова: проверка не выполняется. {title}")
_CHANGED = Text(
    "Checked again, and it still fails. {title}", "Проверено повторно: условие по-прежнему не выполняется. {title}"
)


class Review:
    """`group` chooses the kind of new topics. Existing ones of both kinds are kept up to date."""

    def __init__(self, archive: Archive, result: ModelResult, *, lang: Lang, mesh: MeshSource, group: bool) -> None:
        self._archive, self._result, self._mesh = archive, result, mesh
        self._lang: Lang = lang
        self._keys = member_keys(result.members)
        self._by_key = {key: member for member, key in self._keys.items()}
        self._names = wording.short_names(result.members)
        self._worst = {m: failed[0] for m in result.members if not m.out_of_scope and (failed := m.failed)}
        self._norms = {norm.name: norm for norm in result.norms}
        self._vocabulary = vocabulary_of(archive)
        self._signature = Signature.now(AUTHOR)
        self._wanted = self._failing()
        known, kind = {topic.guid for topic in archive.topics}, "cause" if group else "member"
        self.new = [name for name in self._wanted if name not in known and kind_of(name) == kind]

    @cached_property
    def _scene(self) -> Scene:
        return Scene(self._result.members, self._mesh)

    @cached_property
    def _by_topic(self) -> dict[str, MemberResult]:
        return {topic_guid("member", key): member for member, key in self._keys.items()}

    def first_view(self, index: int) -> View:
        """Of one of the new topics. Drawing is most of the work, and may be done ahead or in another process."""
        return self._view(self._wanted[self.new[index]], ())

    def run(self, first_views: Iterable[View], *, selection: bool, progress: Progress) -> None:
        failing, new = self._wanted, self.new
        existing = [topic for topic in self._archive.topics if kind_of(topic.guid)]
        if selection:
            existing = [topic for topic in existing if topic.guid in self._by_topic]
        total = len(existing) + len(new)
        for done, topic in enumerate(existing):
            progress(_STAGE, done, total)
            converted, topic.changed = topic.changed, False
            if topic.guid in failing:
                self._report(topic, failing[topic.guid])
            else:
                self._settle(topic)
            if topic.changed:
                topic.sign(self._signature)
            topic.changed |= converted
        for done, (name, view) in enumerate(zip(new, first_views, strict=True), len(existing)):
            progress(_STAGE, done, total)
            self._report(self._open(name), failing[name], first_view=view)
        self._declare()
        progress(_STAGE, total, total)

    def _failing(self) -> dict[str, list[MemberResult]]:
        """The members of every topic, of either kind, that the result calls for. Worst first."""
        worst = self._worst
        topics: dict[str, list[MemberResult]] = {}
        for member in sorted(worst, key=lambda member: (-worst[member].severity[1], self._keys[member])):
            topics[topic_guid("member", self._keys[member])] = [member]
            cause = f"{self._result.project_id} {worst[member].rule.id}"
            topics.setdefault(topic_guid("cause", cause), []).append(member)
        return topics

    def _open(self, name: str) -> Topic:
        topic = Topic.new(self._archive.version, name, self._signature)
        topic.add_model(self._result.name, self._result.project_id)
        topic.add_label(AUTHOR)
        topic.set("TopicType", self._spelt("TopicType", _TYPE))
        topic.set("TopicStatus", self._spelt("TopicStatus", OPEN))
        self._archive.topics.append(topic)
        return topic

    def _report(self, topic: Topic, members: Sequence[MemberResult], *, first_view: View | None = None) -> None:
        """A topic in which something fails. A new one comes with its view."""
        lang = self._lang
        old, own_text = read_stamp(topic)
        rules = tuple(sorted({*old.rules, *(check.rule.id for member in members for check in member.failed)}))
        left = self._left_behind(topic, members, old.rules)
        former = [self._by_key.get(key_of(selected)) for selected in left]
        state = mark(repr([self._findings(members), sorted(standing(member, old.rules) for member in former)]))
        reopened = topic.get("TopicStatus").casefold().startswith(_FINISHED)
        news = reopened or state != old.state
        if not (own_text or news):
            return
        title = wording.title(members, self._names, lang)
        body = f"{wording.description(members, self._norms, lang)}\n\n{leftovers(former, old.rules, lang)}".strip()
        priority = self._spelt("Priority", wording.priority(members[0].failed[0]))
        stamp = Stamp(
            title=_refresh(topic, "Title", title, old.title),
            description=mark(unstamped(body)) if own_text else old.description,
            priority=_refresh(topic, "Priority", priority, old.priority),
            view=self._show(topic, lambda: first_view or self._view(members, left), old.view, news=news),
            state=state,
            rules=rules,
        )
        if own_text:
            topic.set("Description", f"{body}\n\n{stamp}")
        if reopened:
            topic.set("TopicStatus", self._spelt("TopicStatus", OPEN))
        if news and not first_view:
            said = (_REOPENED if reopened else _CHANGED)(lang).format(title=title)
            self._comment(topic, said if own_text else f"{said}\n\n{body}\n\n{stamp}", again=reopened)

    def _findings(self, members: Sequence[MemberResult]) -> list[tuple[str, str, str]]:
        failed = ((member, check) for member in members for check in member.failed)
        return sorted((self._keys[m], check.rule.id, f"{check.severity[1]:.2f}") for m, check in failed)

    def _settle(self, topic: Topic) -> None:
        """A topic in which nothing fails now. It is closed only if every member that it had passes."""
        if kind_of(topic.guid) == "member":
            members = [self._by_topic.get(topic.guid)]
        else:
            members = [self._by_key.get(key_of(selected)) for selected in _selection(topic)]
        if not any(members) and self._of_another_model(topic):
            return
        old, own_text = read_stamp(topic)
        standings = sorted(standing(member, old.rules) for member in members)
        stamp = replace(old, state=mark(" ".join(standings)))
        if stamp.state == old.state:
            return
        if set(standings) == {Standing.PASSES}:
            topic.set("TopicStatus", self._spelt("TopicStatus", CLOSED))
            said = closing_comment(list(filter(None, members)), old.rules, self._result.warnings, self._lang)
        else:
            said = unconfirmed_comment(members, old.rules, self._lang)
        if own_text:
            topic.set("Description", f"{unstamped(topic.get('Description'))}\n\n{stamp}")
        self._comment(topic, said if own_text else f"{said}\n\n{stamp}", again=False)

    def _of_another_model(self, topic: Topic) -> bool:
        name, project_id = legal(self._result.name).strip(), self._result.project_id
        models = topic.models
        return bool(models) and not any(n == name or (p and p == project_id) for n, p in models)

    def _left_behind(self, topic: Topic, members: Sequence[MemberResult], rules: Sequence[str]) -> list[Component]:
        """Former members of a grouped topic that neither fail in it nor pass. They stay selected until they pass."""
        if kind_of(topic.guid) != "cause":
            return []
        present = {self._keys[member] for member in members}
        former = [selected for selected in _selection(topic) if key_of(selected) not in present]
        return [s for s in former if standing(self._by_key.get(key_of(s)), rules) is not Standing.PASSES]

    def _show(self, topic: Topic, draw: Callable[[], View], written: str, *, news: bool) -> str:
        """Replace our viewpoint if the view has changed. One that someone edited stays. Returns the mark."""
        last = _last_view(topic)
        intact = last is not None and view_mark(topic, topic.views[last]) == written
        if not intact and not news and topic.views:
            return written
        view = draw()
        name = view_guid(topic.guid, viewpoint_xml("", view, "3.0"), view.snapshot)
        if last and intact:
            if name == last or (not news and topic.files.get(topic.views[last].snapshot) == view.snapshot):
                return written
            topic.remove_view(last)
        while name in topic.views:  # ours once, and edited or superseded since
            name = view_guid(name)
        return view_mark(topic, topic.add_view(name, view))

    def _view(self, members: Sequence[MemberResult], left: Sequence[Component]) -> View:
        eye = self._scene.look_at(members)
        picture = snapshot(self._scene, members, eye, FAIL, share=len(members) / len(self._worst))
        coloured = [component(member, self._keys[member]) for member in members]
        return View(eye.for_bcf(), [*coloured, *left], coloured, FAIL.hex, picture)

    def _comment(self, topic: Topic, text: str, *, again: bool) -> None:
        """Not repeated unless `again`: some tools hand back our comments but not our changes to a description."""
        comments = topic.comments
        ours = [comment.text for comment in comments if comment.author == AUTHOR]
        if again or not ours or mark(ours[-1]) != mark(text):
            name = guid(topic.guid, "comment", len(comments), self._signature.date, text)
            topic.add_comment(name, text, self._signature)

    def _spelt(self, kind: str, value: str) -> str:
        """As the project spells it: OPEN where its list has that."""
        listed = self._vocabulary.get(kind, [])
        return next((word for word in listed if _plain(word) == _plain(value)), value)

    def _declare(self) -> None:
        archive = self._archive
        listed = extensions_name(archive) in archive.files
        wanted = used_by(topic for topic in archive.topics if topic.changed or not listed)
        if not listed:
            wanted = {kind: list(dict.fromkeys(_OFFERED.get(kind, []) + used)) for kind, used in wanted.items()}
            if archive.version == "2.1":
                del wanted["UserIdType"]  # there a list of users forbids all others
        declare(archive, wanted)
        if PROJECT_FILE not in archive.files:
            set_project(archive, guid("project", self._result.project_id), self._result.name)


def _plain(word: str) -> str:
    return word.casefold().replace("_", " ")


def _refresh(topic: Topic, field: str, value: str, written: str) -> str:
    """Set a field unless a person has changed it since we did. Returns the mark of what we last put there."""
    present = topic.get(field)
    if present and present != value and mark(present.casefold()) != written:
        return written
    topic.set(field, value)
    return mark(value.casefold())


def _last_view(topic: Topic) -> str | None:
    """The GUID of our latest viewpoint. Files of format 1 number them from 1, each later one with a comment."""
    views = topic.views
    numbered = (guid(topic.guid, "view", number) for number in range(1, len(views) + len(topic.comments) + 2))
    ours = [*(name for name in numbered if name in views), *filter(is_view_guid, views)]
    written = read_stamp(topic)[0].view
    return next((name for name in ours if view_mark(topic, views[name]) == written), ours[-1] if ours else None)


def _selection(topic: Topic) -> list[Component]:
    files = topic.views.get(_last_view(topic) or "")
    return selection_of(topic.files.get(files.viewpoint, b"")) if files else []
