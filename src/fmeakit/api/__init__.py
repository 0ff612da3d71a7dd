"""The functions that programs call. Each raises InputError, which names the place and the cause."""

import os
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import Any

from fmeakit.analysis.results import Results
from fmeakit.analysis.tree import results_tree, trace_tree
from fmeakit.api import collector
from fmeakit.api.opening import open_file
from fmeakit.api.saving import file_bytes
from fmeakit.api.values import settled
from fmeakit.audit import Finding, audit
from fmeakit.formats.files import write_bytes
from fmeakit.formats.sheets.options import Mapping
from fmeakit.model.study import Study
from fmeakit.network import trace as tracing


class Result(dict[str, Any]):
    """What `--json` prints. Keys can be read as attributes too: `result.summary.total_rpn`."""

    def __getattr__(self, key: str) -> Any:
        try:
            return self[key]
        except KeyError:
            raise AttributeError(f"no '{key}' here; there is: {', '.join(self)}") from None


def _result(tree: Any) -> Any:
    if isinstance(tree, dict):
        return Result((key, _result(value)) for key, value in tree.items())
    return [_result(value) for value in tree] if isinstance(tree, list) else tree


def load(path: str | os.PathLike[str], mapping: Mapping | None = None) -> Study:
    """Reads a worksheet or a study file. `study.doubts` lists the import's guesses; `mapping` settles them."""
    return open_file(Path(path), mapping).results.study


@collector.paused()
def analyze(study: Study, *sections: str) -> Result:
    """Every result that the study's data allows; or only some keys, like "summary" or "network", which is quicker."""
    result: Result = _result(results_tree(Results(settled(study)), sections))
    return result


@collector.paused()
def check(study: Study, *, today: date | None = None, ignore: Iterable[str] = ()) -> list[Finding]:
    """The audit's findings, errors first. `today` decides what is overdue; `ignore` names rules to switch off."""
    return audit(Results(settled(study)), today or date.today(), ignore)


@collector.paused()
def trace(study: Study, *faults: str) -> Result:
    """Follows one or two faults, each written `PATH=MODE`, up to the system; or a symptom down to its cut sets."""
    result: Result = _result(trace_tree(tracing.trace(Results(settled(study)).network, list(faults))))
    return result


@collector.paused()
def save(study: Study, path: str | os.PathLike[str], form: str | None = None, *, plain: bool = False) -> None:
    """Writes the file whole or not at all, in the format that its extension names.

    For xlsx, csv and md, `form` picks the columns, and `plain` leaves out the unseen copy of the study.
    """
    write_bytes(Path(path), file_bytes(settled(study), Path(path), form, plain=plain))
