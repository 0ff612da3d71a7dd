"""The text of a node that a search across studies looks at."""

from typing import Any

from fmeakit.model.kinds import CLOSED
from fmeakit.server.storage.tree import SHARED

SEARCHED = {"modes": ("name",), "causes": ("text", "prevention", "detection_control")}


def folded(text: str) -> str:
    """The same in any letter case, which not every database can do for every alphabet."""
    return " ".join(text.replace("\0", " ").casefold().encode(errors="replace").decode().split())


def words_of(slot: str, fields: dict[str, Any]) -> str | None:
    """For an action, its owner, as long as it is open."""
    if slot == "actions":
        is_closed = fields.get("status", "completed" if "completed" in fields else "open") in CLOSED
        return None if is_closed or SHARED in fields else folded(fields.get("owner", ""))
    return folded(" ".join(fields.get(key, "") for key in SEARCHED[slot])) if slot in SEARCHED else None
