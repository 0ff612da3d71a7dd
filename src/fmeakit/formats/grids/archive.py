"""Files that are zip archives: xlsx, ods and docx."""

import io
import zlib
from collections.abc import Callable
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile, ZipFile

from fmeakit.formats.grids.grid import Document
from fmeakit.model.errors import InputError

LARGEST_UNPACKED = 500 * 2**20
DAMAGED = "the file is damaged or cut short. Open it in its program and save it again."
PROTECTED = "the file is password-protected. Open it in its program and save a copy with no password."


def read_archive(content: bytes, meanwhile: Callable[[], None] | None) -> Document:
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            return _read(archive, content, meanwhile)
    except InputError:
        raise
    except (BadZipFile, ParseError, zlib.error, EOFError, LookupError, RuntimeError, ValueError, OSError):
        raise InputError(DAMAGED) from None


def check_unpacked(size: int) -> None:
    if size > LARGEST_UNPACKED:
        raise InputError(f"it unpacks to more than the limit of {LARGEST_UNPACKED // 2**20} MB. Split it.")


def unpack(archive: ZipFile, name: str) -> bytes:
    """No more than the size that the archive states, which is within the limit. A part that is not there is empty."""
    try:
        entry = archive.getinfo(name)
    except KeyError:
        return b""
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)


def _read(archive: ZipFile, content: bytes, meanwhile: Callable[[], None] | None) -> Document:
    entries, names = archive.infolist(), set(archive.namelist())
    check_unpacked(sum(entry.file_size for entry in entries))
    if any(entry.flag_bits & 1 for entry in entries) or b"encryption-data" in unpack(archive, "META-INF/manifest.xml"):
        raise InputError(PROTECTED)
    if "word/document.xml" in names:
        from fmeakit.formats.grids.word import read_word

        return read_word(archive)
    if "content.xml" in names:
        from fmeakit.formats.grids.opendocument import read_opendocument

        return read_opendocument(archive)
    if "xl/workbook.xml" in names:
        from fmeakit.formats.grids.excel import read_xlsx

        return read_xlsx(archive, content, meanwhile)
    raise InputError("this archive is no xlsx, ods or docx file. Unpack it, or save the workbook as xlsx.")
