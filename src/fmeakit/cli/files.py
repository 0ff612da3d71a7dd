"""The commands that write files or list what is shipped: `convert`, `new`, `library` and `schema`."""

import json
from pathlib import Path

import click

from fmeakit import data
from fmeakit.api.saving import check_suffix, drop_confirmed, file_bytes
from fmeakit.cli.opening import FILE, Opener, opens_files
from fmeakit.cli.terminal import Screen, note
from fmeakit.formats import studyfile
from fmeakit.formats.files import write_bytes
from fmeakit.model.library import SOURCE, shipped_types
from fmeakit.model.schema import json_schema

TEMPLATES = ("design", "process", "criticality", "fmeda", "modular")


@click.command()
@click.argument("source", metavar="IN", type=FILE)
@click.argument("output", metavar="OUT", type=FILE)
@opens_files
def convert(source: Path, output: Path, opener: Opener) -> None:
    """Write a worksheet or a study in another format.

    OUT's extension says which: yaml or json for a study file, xml for Open-PSA fault trees.
    """
    suffix = check_suffix(output)
    opener.protect(output, source)
    opened = opener.open(source)
    study = opened.results.study
    named = [item.source.origin.file for item in study.linked if item.source]
    opener.protect(output, *map(Path, named), *([source.parent / study.risk.scheme] if study.risk.scheme else []))
    if opened.reading:
        drop_confirmed(opened.results)
    if suffix == ".xml":
        from fmeakit.formats.openpsa import fault_trees

        content, notes = fault_trees(opened.results.network)
    else:
        content, notes = file_bytes(study, output), []
    write_bytes(output, content)
    for text in (*notes, f"Wrote {output}."):
        note(text)


@click.command()
@click.argument("output", metavar="OUT", type=FILE)
@click.option("--template", type=click.Choice(TEMPLATES), default="design", show_default=True)
def new(output: Path, template: str) -> None:
    """Write a commented starter study (yaml or json)."""
    content = (data.FOLDER / "templates" / f"{template}.yaml").read_bytes()
    if check_suffix(output, studyfile.SUFFIXES) == ".json":
        content = file_bytes(studyfile.read_study(content, f"{template}.yaml", []), output)
    write_bytes(output, content)
    note(f"Wrote {output}. Edit it, then run: fmeakit analyze {output}")


@click.command()
@click.argument("words", nargs=-1)
def library(words: tuple[str, ...]) -> None:
    """List the shipped part types and analysed groups, or those with these WORDS in their name."""
    items = [item for name, item in shipped_types().items() if all(word.lower() in name for word in words)]
    screen = Screen()
    rows = [
        [
            item.name or "",
            ", ".join(
                f"{mode.name} {mode.share:.0%}" if mode.share is not None else mode.name or "" for mode in item.modes
            ),
            ", ".join(part.name or "" for part in item.parts),
        ]
        for item in items
    ]
    screen.table(["Type", "Modes", "Parts"], rows)
    screen.line((f"Use one with `type:`, and give it your own failure_rate. Mode shares are from {SOURCE}.", "dim"))


@click.command()
def schema() -> None:
    """Print the JSON Schema of a study file, for editors."""
    print(json.dumps(json_schema(), indent=1))
