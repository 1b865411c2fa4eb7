"""What the last run of a model was given and wrote, so that an unchanged model is not run again."""

from __future__ import annotations

import json
from pathlib import Path

from ...common.files import write_atomically
from ...report.many.rows import Digest, MemberLine
from .discover import Placed
from .jobs import Answer, sha256


def _path(placed: Placed) -> Path:
    return placed.folder / ".bridgecheck" / f"{placed.model.stem}.json"


def remember(placed: Placed, fingerprint: str, answer: Answer) -> None:
    outputs = {kind: (name, sha256(placed.folder / name)) for kind, name in answer.outputs.items()}
    entry = {"fingerprint": fingerprint, "outputs": outputs, "digest": vars(answer.digest)}
    write_atomically(_path(placed), json.dumps(entry))


def recall(placed: Placed, fingerprint: str) -> Answer | None:
    """The last answer, if it was to the same job and its outputs are as it left them."""
    try:
        entry = json.loads(_path(placed).read_bytes())
        outputs = entry["outputs"]
        if entry["fingerprint"] != fingerprint:
            return None
        if not all(sha256(placed.folder / name) == known for name, known in outputs.values()):
            return None
        digest = entry["digest"] | {"members": [MemberLine(*line) for line in entry["digest"]["members"]]}
        return Answer(Digest(**digest), {kind: name for kind, (name, _) in outputs.items()})
    except (OSError, ValueError, LookupError, TypeError, AttributeError):  # a damaged entry is no entry
        return None
