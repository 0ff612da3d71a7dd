"""Nodes that have only defaults, made in a third of the time that a class with twenty keywords takes."""

from collections.abc import Callable
from dataclasses import MISSING, fields
from functools import cache
from typing import Any, NoReturn


def _refuse(*_: object) -> NoReturn:
    raise TypeError("this study was opened only to be read")


class _EmptyList(list[Any]):
    append = extend = insert = __iadd__ = __setitem__ = _refuse


class _EmptyDict(dict[str, Any]):
    setdefault = update = __ior__ = __setitem__ = _refuse  # type: ignore[assignment]


@cache
def maker(cls: type, *, read_only: bool = False) -> Callable[[], Any]:
    """Read-only nodes share one empty list and one empty mapping, which more than halves their size."""
    names: dict[str, Any] = {"new": object.__new__, "cls": cls, "no_list": _EmptyList(), "no_dict": _EmptyDict()}
    empty: dict[object, str] = {list: "no_list", dict: "no_dict"} if read_only else {list: "[]", dict: "{}"}
    lines = []
    for entry in fields(cls):
        if entry.default_factory is MISSING:
            names[f"_{entry.name}"] = None if entry.default is MISSING else entry.default
            lines.append(f"node.{entry.name} = _{entry.name}")
        else:
            names[f"_{entry.name}"] = factory = entry.default_factory
            lines.append(f"node.{entry.name} = " + empty.get(factory, f"_{entry.name}()"))
    exec(f"def make(): node = new(cls); {'; '.join(lines)}; return node", names)
    make: Callable[[], Any] = names["make"]
    return make
