"""The fonts of a PDF, and the letters that none of them has."""

import json
import re
import unicodedata
from collections.abc import Iterable

import typst

_LATIN = ("Arial", "Liberation Sans", "Helvetica", "Noto Sans", "DejaVu Sans")
_JAPANESE = ("Noto Sans CJK JP", "Noto Sans JP", "Yu Gothic", "Meiryo", "Hiragino Sans")
_KOREAN = ("Noto Sans CJK KR", "Noto Sans KR", "Malgun Gothic", "Apple SD Gothic Neo")
_CHINESE = ("Noto Sans CJK SC", "Noto Sans SC", "Microsoft YaHei", "PingFang SC")
_BUILT_IN = "Libertinus Serif"
_PROBE = b"""
#let data = json(bytes(sys.inputs.data))
#set document(date: datetime(year: 2000, month: 1, day: 1))
#set text(font: data.fonts)
#data.letters.join(" ")
"""
_EXAMPLES = 3


def families(letters: Iterable[str], installed: typst.Fonts) -> list[str]:
    """Best first. Chinese, Japanese and Korean draw the same characters differently: kana or hangul say which."""
    text = "".join(letters)
    own = _JAPANESE if re.search("[\u3041-\u30fa]", text) else _KOREAN if re.search("[\uac00-\ud7a3]", text) else ()
    present = set(installed.families())
    wanted = dict.fromkeys((*_LATIN, *own, *_CHINESE, *_JAPANESE, *_KOREAN))
    return [*(name for name in wanted if name in present), _BUILT_IN]


def missing(letters: Iterable[str], fonts: list[str], installed: typst.Fonts) -> str | None:
    """A warning, if some letters would print as boxes. typst says nothing of them, but refuses them in a PDF/A."""

    def lacking(some: list[str]) -> list[str]:
        """The first few."""
        data = json.dumps({"fonts": fonts, "letters": some})
        try:
            typst.Compiler(_PROBE, font_paths=installed, sys_inputs={"data": data}).compile(pdf_standards="a-2b")
        except typst.TypstError as error:
            if len(some) == 1:
                return some if "displayed" in error.message else []
            found = lacking(some[: len(some) // 2])
            return found if len(found) >= _EXAMPLES else found + lacking(some[len(some) // 2 :])
        return []

    visible = sorted(c for c in letters if not c.isascii() and unicodedata.category(c)[0] in "LNPS")
    if not visible or not (found := lacking(visible)[:_EXAMPLES]):
        return None
    named = ", ".join(f"U+{ord(letter):04X} {unicodedata.name(letter, '')}".strip() for letter in found)
    return (
        f"No installed font has some of the study's letters, so the PDF shows boxes for them: {named}"
        f"{' and perhaps more' * (len(found) == _EXAMPLES)}. Install a font for that script (for Chinese, Japanese "
        "and Korean, Noto Sans CJK), and write the report again."
    )
