"""The shipped library: part types with their mode shares, and analysed groups."""

import csv
from functools import cache

from fmeakit import data
from fmeakit.model.codec import Decoder
from fmeakit.model.study import Item, Mode, Study
from fmeakit.model.units import Share

SOURCE = "MIL-HDBK-338B, table 7.8-1"


@cache
def shipped_types() -> dict[str, Item]:
    """By name, in lower case. None of them has a failure rate."""
    types: dict[str, Item] = {}
    with (data.FOLDER / "mode-distributions.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            name = row["device"].lower()
            item = types.setdefault(name, Item(name=name, notes=f"Mode shares from {SOURCE}"))
            item.modes.append(Mode(name=row["mode"].lower(), share=Share(row["share"])))
    groups = Decoder().read(Study, {"library": data.table("groups")["library"]}) or Study()
    return types | {(item.name or "").lower(): item for item in groups.library}
