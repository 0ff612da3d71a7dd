"""Study files, in YAML and JSON."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from fmeakit.formats.files import read_bytes
from fmeakit.formats.studyfile.circuits import note_changes
from fmeakit.formats.studyfile.writing import to_json, to_yaml
from fmeakit.formats.text import decode
from fmeakit.model.codec import Decoder, encode
from fmeakit.model.errors import InputError, Place, Problem, place_of
from fmeakit.model.scheme import Scheme
from fmeakit.model.study import FORMAT_VERSION, Study
from fmeakit.simple_yaml import NotSimple, read_simple

SUFFIXES = (".yaml", ".yml", ".json")
MOST_VALUES = 10_000_000


def read_tree(
    content: bytes, file: str, problems: list[Problem], encoding: str | None = None
) -> tuple[Any, str | None]:
    """The tree, and the encoding if it had to be guessed."""
    try:
        text, guessed = decode(content, encoding)
    except InputError as error:
        raise InputError(error.problems[0].message, Place(file)) from None
    if max(text.count("\n"), text.count("\r"), text.count(",")) > MOST_VALUES:
        raise InputError(f"it has more than {MOST_VALUES:,} lines or values. Split it.", Place(file))
    if not (is_json := file.lower().endswith(".json")):
        with suppress(NotSimple):
            return read_simple(text, _value_alone), guessed
    from fmeakit.formats.studyfile.parsing import parse_in_full

    return parse_in_full(text, file, problems, is_json=is_json), guessed


def _value_alone(text: str) -> Any:
    from fmeakit.formats.studyfile.parsing import value_alone

    return value_alone(text)


def read_study(content: bytes, file: str, problems: list[Problem], encoding: str | None = None) -> Study:
    """Adds every mistake to `problems`, and leaves those values out. It opens no other file: see `link`."""
    with suppress(MemoryError):  # the message is made once the tree is let go
        return _read_study(content, file, problems, encoding)
    raise InputError("there is not enough memory to read it. Split it.", Place(file))


def _read_study(content: bytes, file: str, problems: list[Problem], encoding: str | None) -> Study:
    tree, guessed = read_tree(content, file, problems, encoding)
    if not isinstance(tree, dict) or not tree.keys() & {"fmeakit", "items", "library", "risk"}:
        raise InputError("this is not a study file, which starts with `fmeakit: 1`. Try `fmeakit new`.", Place(file))
    _take_version(tree, file, problems)
    decoder = Decoder(file)
    study = decoder.read(Study, tree) or Study()
    problems += decoder.problems
    if guessed:
        study.doubts.append(f"The file is not UTF-8, and was read as {guessed}. Save it as UTF-8, or give --encoding.")
    return study


def _take_version(tree: Any, file: str, problems: list[Problem]) -> None:
    tree.pop("$schema", None)
    version, place = tree.pop("fmeakit", None), Place(file, line=tree.lines.get("fmeakit", tree.line))
    try:
        number = float(version)
    except (TypeError, ValueError):
        number = 0
    if number > FORMAT_VERSION:
        raise InputError(
            f"this study has format {version}, from a newer version of "
            f"fmeakit; this one reads format {FORMAT_VERSION}. "
            "Upgrade fmeakit.",
            place,
        )
    if number != FORMAT_VERSION:
        problems.append(Problem(place, f"the file must give its format version: `fmeakit: {FORMAT_VERSION}`."))


def read_scheme(path: Path, problems: list[Problem]) -> Scheme:
    """A company's settings: the keys of `risk`, alone or under that name."""
    tree, _ = read_tree(read_bytes(path), str(path), problems)
    if isinstance(tree, dict) and "fmeakit" in tree:
        _take_version(tree, str(path), problems)
    decoder = Decoder(str(path))
    scheme = decoder.read(Scheme, tree.get("risk", tree) if isinstance(tree, dict) else tree) or Scheme()
    problems += decoder.problems
    if scheme.scheme:
        problems.append(Problem(place_of(scheme.source, "scheme"), "a scheme file cannot name another one."))
    return scheme


def link(study: Study, path: Path, problems: list[Problem]) -> None:
    """Reads the scheme and the libraries that a study names, and the libraries that those name."""
    if study.risk.scheme and _exists(path.parent / study.risk.scheme, place_of(study.risk.source, "scheme"), problems):
        study.risk.shared = read_scheme(path.parent / study.risk.scheme, problems)
    seen = {path.resolve()}

    def follow(user: Study, folder: Path) -> None:
        for name in user.libraries:
            file = folder / name
            if _exists(file, place_of(user.source, "libraries"), problems) and file.resolve() not in seen:
                seen.add(file.resolve())
                library = read_study(read_bytes(file), str(file), problems)
                follow(library, file.parent)
                known = {item.name: item for item in reversed(study.linked)}
                for item in library.library:
                    if twin := known.get(item.name):
                        message = f"the type '{item.name}' is also in {place_of(twin.source)}. Rename one."
                        problems.append(Problem(place_of(item.source), message))
                study.linked += library.library

    follow(study, path.parent)
    note_changes(study, path.parent)


def _exists(file: Path, place: Place, problems: list[Problem]) -> bool:
    if not (found := "\0" not in str(file) and os.path.isfile(file)):  # noqa: PTH113  (False for any bad name)
        problems.append(Problem(place, f"there is no file {file}. Its name is taken from the study's own folder."))
    return found


def study_bytes(study: Study, path: Path) -> bytes:
    tree = study_tree(study, path)
    return (to_json(tree) if path.suffix.lower() == ".json" else to_yaml(tree)).encode()


def study_tree(study: Study, path: Path) -> dict[str, Any]:
    """The study for the file of that name. The files that it names are still found from the new folder."""

    def moved(name: str) -> str:
        origin = Path(study.source.origin.file).parent if study.source else path.parent
        if Path(name).is_absolute() or origin.resolve() == path.parent.resolve():
            return name
        try:
            return Path(os.path.relpath(origin / name, path.parent)).as_posix()
        except ValueError:  # on another drive
            return (origin / name).resolve().as_posix()

    risk = replace(study.risk, scheme=study.risk.scheme and moved(study.risk.scheme))
    circuits = [replace(simulation, netlist=moved(simulation.netlist)) for simulation in study.simulation]
    study = replace(study, risk=risk, simulation=circuits, libraries=[*map(moved, study.libraries)])
    return {"fmeakit": FORMAT_VERSION, **encode(study)}
