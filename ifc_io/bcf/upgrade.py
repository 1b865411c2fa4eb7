"""Topics of BCF 1.0 and 2.0, brought to 2.1. What 2.1 has no place for is kept in XML comments."""

from __future__ import annotations

import uuid
from collections import defaultdict
from xml.etree.ElementTree import Element, ParseError

from .reshape import stash, take
from .topic import MARKUP_ORDER, TOPIC_ORDER, Topic
from .tree import add, parse, place, serialise, text_of

_RENAMED = {"DocumentReferences": "DocumentReference", "RelatedTopics": "RelatedTopic", "Label": "Labels"}
_COMMENT_ORDER = ("Date", "Author", "Comment", "Viewpoint", "ModifiedDate", "ModifiedAuthor")
_NO_DATE = "1970-01-01T00:00:00Z"


def upgrade(topic: Topic) -> None:
    element, comments = topic.element, topic.markup.findall("Comment")
    for child in element:
        child.tag = _RENAMED.get(child.tag, child.tag)
    _sort(element, TOPIC_ORDER)
    for field, of_comment, unknown in (("CreationDate", "Date", _NO_DATE), ("CreationAuthor", "Author", "unknown")):
        topic.set(field, topic.get(field) or (text_of(comments[0], of_comment) if comments else "") or unknown)
    statuses = [status for comment in comments if (status := text_of(comment, "VerbalStatus"))]
    if statuses and not topic.get("TopicStatus"):  # in 1.0 the last comment holds the status
        topic.set("TopicStatus", statuses[-1])
    for comment in comments:
        _upgrade_comment(comment)
    _list_the_only_view(topic)
    for guid, files in topic.views.items():
        if files.viewpoint in topic.files:
            topic.files[files.viewpoint] = _upgraded_viewpoint(topic.files[files.viewpoint], guid)
    _sort(topic.markup, MARKUP_ORDER)
    topic.changed = True


def _sort(parent: Element, order: tuple[str, ...]) -> None:
    parent[:] = sorted(parent, key=lambda child: order.index(child.tag) if child.tag in order else len(order))


def _upgrade_comment(comment: Element) -> None:
    take(comment, "Topic")
    for name in ("VerbalStatus", "Status", "ReplyToComment"):
        for child in take(comment, name):
            stash(comment, name, child.get("Guid") or text_of(child, "."))
    _sort(comment, _COMMENT_ORDER)


def _list_the_only_view(topic: Topic) -> None:
    """1.0 has one viewpoint, under fixed names that the markup does not mention."""
    names = {"Viewpoint": "viewpoint.bcfv", "Snapshot": "snapshot.png"}
    if not topic.views and (present := {tag: name for tag, name in names.items() if name in topic.files}):
        entry = place(topic.markup, Element("Viewpoints"), MARKUP_ORDER)
        entry.set("Guid", str(uuid.uuid5(uuid.NAMESPACE_OID, topic.guid)))
        for tag, name in present.items():
            add(entry, tag, name)


def _upgraded_viewpoint(data: bytes, guid: str) -> bytes:
    """A file that is not XML stays as it is."""
    try:
        root = parse(data)
    except ParseError:
        return data
    root.attrib.setdefault("Guid", guid)
    for bitmap in root.findall("Bitmaps"):
        bitmap.tag = "Bitmap"
    for components in root.findall("Components"):
        if listed := take(components, "Component"):
            _regroup(components, listed)
        elif not len(components):
            root.remove(components)
    return serialise(root)


def _regroup(components: Element, listed: list[Element]) -> None:
    """The flags of each component become the lists of 2.1. One with no flags is selected, as all are in 1.0."""
    selected, hidden, coloured = [], [], defaultdict[str, list[Element]](list)
    for component in listed:
        flags = {name: component.attrib.pop(name, "").strip().upper() for name in ("Selected", "Visible", "Color")}
        if flags["Selected"] in ("TRUE", "1") or not any(flags.values()):
            selected.append(component)
        if flags["Visible"] in ("FALSE", "0"):
            hidden.append(component)
        if flags["Color"]:
            coloured[flags["Color"]].append(component)
    if selected:
        add(components, "Selection").extend(selected)
    visibility = add(components, "Visibility", DefaultVisibility="true")
    if hidden:
        add(visibility, "Exceptions").extend(hidden)
    if coloured:
        colouring = add(components, "Coloring")
        for colour, members in coloured.items():
            add(colouring, "Color", Color=colour).extend(members)
