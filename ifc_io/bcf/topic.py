"""One topic: its markup and the files in its folder."""

from __future__ import annotations

from dataclasses import dataclass, field
from datetime import UTC, datetime
from xml.etree.ElementTree import Element

from .tree import Version, add, ensure, is_ifc_guid, legal, place, serialise, text_of
from .viewpoint import View, viewpoint_xml

MARKUP = "markup.bcf"

# The orders of both versions in one: they agree wherever they share an element.
MARKUP_ORDER = ("Header", "Topic", "Comment", "Viewpoints")
TOPIC_ORDER = (
    *("ReferenceLink", "ReferenceLinks", "Title", "Priority", "Index", "Labels", "CreationDate", "CreationAuthor"),
    *("ModifiedDate", "ModifiedAuthor", "DueDate", "AssignedTo", "Stage", "Description", "BimSnippet"),
    *("DocumentReference", "DocumentReferences", "RelatedTopic", "RelatedTopics", "Comments", "Viewpoints"),
)
_ATTRIBUTES = ("TopicType", "TopicStatus")


@dataclass(frozen=True, slots=True)
class Signature:
    author: str
    date: str

    @staticmethod
    def now(author: str) -> Signature:
        return Signature(author, datetime.now(UTC).isoformat(timespec="seconds"))


@dataclass(frozen=True, slots=True)
class Comment:
    guid: str
    author: str
    text: str


@dataclass(frozen=True, slots=True)
class ViewFiles:
    """The names, in the topic's folder, of a viewpoint's files; empty where it has none."""

    viewpoint: str
    snapshot: str


@dataclass(eq=False)
class Topic:
    """GUIDs are given out in lower case. A topic that is not `changed` is written back byte for byte."""

    version: Version
    folder: str
    markup: Element
    files: dict[str, bytes] = field(default_factory=dict)
    changed: bool = False

    @staticmethod
    def new(version: Version, guid: str, signature: Signature) -> Topic:
        markup = Element("Markup")
        add(markup, "Topic", Guid=guid)
        topic = Topic(version, guid, markup)
        topic.set("CreationDate", signature.date)
        topic.set("CreationAuthor", signature.author)
        return topic

    @property
    def element(self) -> Element:
        return ensure(self.markup, "Topic", MARKUP_ORDER)

    @property
    def guid(self) -> str:
        return self.element.get("Guid", self.folder).lower()

    def get(self, name: str) -> str:
        """A plain field by its name in the schema, such as Title or TopicStatus; empty if absent."""
        return self.element.get(name, "").strip() if name in _ATTRIBUTES else text_of(self.element, name)

    def set(self, name: str, value: str) -> None:
        value = legal(value).strip()
        if value == self.get(name):
            return
        self.changed = True
        if name in _ATTRIBUTES:
            self.element.set(name, value)
        else:
            child = ensure(self.element, name, TOPIC_ORDER)
            child.text, child[:] = value, []

    def sign(self, signature: Signature) -> None:
        self.set("ModifiedDate", signature.date)
        self.set("ModifiedAuthor", signature.author)

    @property
    def models(self) -> list[tuple[str, str]]:
        """The file name and project GlobalId of each model in the header."""
        return [(text_of(f, "Filename"), f.get("IfcProject", "")) for f in self.markup.iterfind("Header//File")]

    def add_model(self, name: str, project_id: str) -> None:
        header = ensure(self.markup, "Header", MARKUP_ORDER)
        file = add(ensure(header, "Files", ["Files"]) if self.version == "3.0" else header, "File")
        if is_ifc_guid(project_id):
            file.set("IfcProject", project_id)
        if name.strip():
            add(file, "Filename", name)
        self.changed = True

    @property
    def labels(self) -> list[str]:
        found = self.element.iterfind("Labels/Label" if self.version == "3.0" else "Labels")
        return [text for label in found if (text := text_of(label, "."))]

    def add_label(self, label: str) -> None:
        self._append(self.element, TOPIC_ORDER, old="Labels", new=("Labels", "Label")).text = legal(label)

    @property
    def comments(self) -> list[Comment]:
        found = self.markup.iterfind("Topic/Comments/Comment" if self.version == "3.0" else "Comment")
        return [Comment(c.get("Guid", "").lower(), text_of(c, "Author"), text_of(c, "Comment")) for c in found]

    def add_comment(self, guid: str, text: str, signature: Signature) -> None:
        comment = self._append(self.markup, MARKUP_ORDER, old="Comment", new=("Comments", "Comment"))
        comment.set("Guid", guid)
        add(comment, "Date", signature.date)
        add(comment, "Author", signature.author)
        add(comment, "Comment", text)

    @property
    def views(self) -> dict[str, ViewFiles]:
        found = self.markup.iterfind("Topic/Viewpoints/ViewPoint" if self.version == "3.0" else "Viewpoints")
        return {v.get("Guid", "").lower(): ViewFiles(text_of(v, "Viewpoint"), text_of(v, "Snapshot")) for v in found}

    def remove_view(self, guid: str) -> None:
        """Remove a viewpoint with its files, unless a comment refers to it."""
        if any(cited.get("Guid", "").lower() == guid for cited in self.markup.iterfind(".//Comment/Viewpoint")):
            return
        names = self.views[guid]
        for parent in (self.markup, *self.markup.iterfind("Topic/Viewpoints")):
            parent[:] = [
                c for c in parent if c.tag not in ("Viewpoints", "ViewPoint") or c.get("Guid", "").lower() != guid
            ]
        shared = {name for files in self.views.values() for name in (files.viewpoint, files.snapshot)}
        for name in {names.viewpoint, names.snapshot} - shared:
            self.files.pop(name, None)
        self.changed = True

    def add_view(self, guid: str, view: View) -> ViewFiles:
        """Both versions make a viewpoint immutable, so its GUID must be new."""
        names = ViewFiles("viewpoint.bcfv", "snapshot.png")  # older readers look for these names only
        if self.views or {names.viewpoint, names.snapshot} & {name.lower() for name in self.files}:
            names = ViewFiles(f"{guid}.bcfv", f"{guid}.png")
        entry = self._append(self.markup, MARKUP_ORDER, old="Viewpoints", new=("Viewpoints", "ViewPoint"))
        entry.set("Guid", guid)
        add(entry, "Viewpoint", names.viewpoint)
        add(entry, "Snapshot", names.snapshot)
        self.files |= {names.viewpoint: viewpoint_xml(guid, view, self.version), names.snapshot: view.snapshot}
        return names

    def _append(self, parent: Element, order: tuple[str, ...], *, old: str, new: tuple[str, str]) -> Element:
        """A new list item: 2.1 repeats `old` in `parent`; 3.0 has a list and its items, `new`, in the topic."""
        self.changed = True
        if self.version == "3.0":
            return add(ensure(self.element, new[0], TOPIC_ORDER), new[1])
        return place(parent, Element(old), order)

    def entries(self) -> dict[str, bytes]:
        """The files by their paths in the archive."""
        files = {**self.files, MARKUP: serialise(self.markup)} if self.changed else self.files
        return {f"{self.folder}/{name}": data for name, data in files.items()}
