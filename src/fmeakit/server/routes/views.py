"""What can be read of a study."""

from typing import Annotated

from fastapi import APIRouter, Query

from fmeakit.api import collector
from fmeakit.server.routes import Studies
from fmeakit.server.views import fields, net, overview, risk, structure, worksheet
from fmeakit.server.views.snapshot import Snapshot, snapshot_of

router = APIRouter(prefix="/studies/{study}", tags=["Views"])


def _snapshot(store: Studies, study: str) -> Snapshot:
    with store.reading(study) as held:
        return snapshot_of(held)


@router.get("")
def read_overview(store: Studies, study: str) -> overview.Overview:
    """Its title, totals, scales, findings, and what each step of the workflow lacks."""
    with store.reading(study) as held:
        snapshot = snapshot_of(held)
    with collector.paused():
        return overview.overview(snapshot, held.tree, held.name)


@router.get("/sheet")
def read_sheet(store: Studies, study: str, form: str | None = None, top: bool = False) -> worksheet.Sheet:
    """The worksheet in a form. With `top`, a large flat study gives only its first lines, and is not `complete`."""
    with store.reading(study) as held:
        finish = (worksheet.top_of_sheet if top else worksheet.whole_sheet)(held, form)
    return finish()


@router.get("/nodes/{node}")
def read_node(store: Studies, study: str, node: str, depth: Annotated[int, Query(ge=0, le=9)] = 0) -> fields.NodeView:
    """A node's fields, and `depth` levels below it. The study's own node is `study`."""
    with store.reading(study) as held:
        return fields.node_view(held.tree, held.tree[node], depth)


@router.get("/risk")
def read_risk(store: Studies, study: str) -> risk.RiskView:
    """Matrices, Pareto charts, top risks, criticality and FMEDA."""
    with collector.paused():
        return risk.risk_view(_snapshot(store, study).sound_results())


@router.get("/structure")
def read_structure(store: Studies, study: str) -> structure.Structure:
    """The tree of items, and the library."""
    return structure.structure(_snapshot(store, study))


@router.get("/groups/{item}")
def read_group(store: Studies, study: str, item: str) -> structure.Group:
    """The scenarios of an item's parts, with their outcomes."""
    return structure.group(_snapshot(store, study), item)


@router.get("/net")
def read_net(
    store: Studies, study: str, mode: str, trace: Annotated[list[str] | None, Query(max_length=2)] = None
) -> net.Net:
    """The failure net around a mode, with the path of one or two faults. Each is written `PATH=MODE`."""
    return net.net(_snapshot(store, study).sound_results(), mode, trace or [])
