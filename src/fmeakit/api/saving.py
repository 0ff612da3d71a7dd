"""A study as the bytes of a file, in the format that the file's extension names."""

from pathlib import Path

from fmeakit.analysis.results import Results
from fmeakit.audit.stated import comparisons
from fmeakit.formats import studyfile
from fmeakit.model.errors import InputError, Place
from fmeakit.model.study import Study

SUFFIXES = (*studyfile.SUFFIXES, ".xml")


def check_suffix(path: Path, suffixes: tuple[str, ...] = SUFFIXES) -> str:
    if path.suffix.lower() not in suffixes:
        raise InputError(
            f"the name must end in one of {', '.join(suffixes)}, which says what to write.", Place(str(path))
        )
    return path.suffix.lower()


def file_bytes(study: Study, path: Path, form: str | None = None, *, plain: bool = False) -> bytes:
    """A worksheet carries the whole study unseen, so that it can be read back with nothing lost, unless it is `plain`."""
    if check_suffix(path) == ".xml":
        from fmeakit.formats.openpsa import fault_trees

        return fault_trees(Results(study).network)[0]
    return studyfile.study_bytes(study, path)


def drop_confirmed(results: Results) -> None:
    """Stated results that agree with ours add nothing, and would turn into errors at the first edit."""
    for comparison in list(comparisons(results)):
        if comparison.remark is None:
            comparison.holder.pop(comparison.key, None)
