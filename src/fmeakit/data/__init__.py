"""The files that ship with fmeakit: vocabulary, scales, forms, part types and examples."""

from functools import cache
from pathlib import Path
from typing import Any

from fmeakit.simple_yaml import plain_tree, read_simple

FOLDER = Path(__file__).parent


@cache
def table(name: str) -> Any:
    """The shipped YAML file of that name, with every scalar as text. Callers must not change it.

    Each value stands on one line, so that a command starts without loading the full YAML parser.
    """
    return plain_tree(read_simple((FOLDER / f"{name}.yaml").read_text(encoding="utf-8"), _in_full))


def _in_full(value: str) -> Any:
    import yaml

    return yaml.load(value, yaml.BaseLoader)
