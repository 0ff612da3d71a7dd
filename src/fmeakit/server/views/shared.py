"""A slow result that all who ask for it at about the same time share."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from datetime import date
from threading import Lock
from time import monotonic
from typing import Any, TypeVar

from fmeakit.api import collector
from fmeakit.server.storage.held import Held

Result = TypeVar("Result")
Version = tuple[date, int]  # findings depend on the day


KEPT_SECONDS = 120


@dataclass
class _Job:
    waiting: tuple[Version, Callable[[], Any]] | None = None  # the newest work that was asked for
    version: Version = (date.min, 0)
    result: Any = None
    finished: float = 0
    lock: Lock = field(default_factory=Lock)


def shared(held: Held, name: Hashable, work: Callable[[], Result], max_age: float = 0) -> Callable[[], Result]:
    """Call it while the study is held, and what it returns after that. The result is of that moment or a later one.

    With `max_age`, a result that was finished within those seconds will do.
    """
    version = date.today(), held.sequence
    jobs: dict[Hashable, _Job] = held.derived.setdefault("jobs", {})
    for key, old in list(jobs.items()):
        if old.version != version and old.finished and monotonic() - old.finished > KEPT_SECONDS:
            del jobs[key]
    job = jobs.setdefault(name, _Job())
    job.waiting = version, work

    def wait() -> Result:
        with job.lock:
            if job.result is None or (job.version < version and monotonic() - job.finished >= max_age):
                newest, newest_work = job.waiting if job.waiting and job.waiting[0] > version else (version, work)
                with collector.paused():
                    job.version, job.result, job.finished = newest, newest_work(), monotonic()
            if job.waiting and job.waiting[0] <= job.version:
                job.waiting = None  # as it holds a whole analysis
            result: Result = job.result
            return result

    return wait
