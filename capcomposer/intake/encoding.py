"""The text of a file whose encoding nobody stated."""

import codecs
import re

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from capcomposer.cap.big5 import decode_big5

from .problems import refusal

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_SAMPLE = 8192
_BINARY = re.compile(b"\\0[\\x01-\\x06]")


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or Big5 (CP950). Anything else is refused, not turned into wrong characters."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _strictly(data[len(mark) :], encoding).lstrip("\ufeff")
    if b"\0" in data and (unmarked := _unmarked_utf16(data)):
        return _strictly(data, unmarked)
    if _BINARY.search(data):
        raise _unknown()
    data = data.replace(b"\0", b"")  # The padding of a fixed-width export.
    if is_mostly_utf8(data):
        return _strictly(data, "utf-8")
    try:
        text = decode_big5(data)
    except UnicodeDecodeError:
        text = ""
    if text and _reads_as_big5(data, text):
        return text
    if unmarked := _unmarked_utf16(data):
        return _strictly(data, unmarked)
    raise _unknown()


def is_mostly_utf8(data: bytes) -> bool:
    """True of damaged UTF-8 too, which must not be mistaken for Big5."""
    text = data.decode("utf-8", "ignore")
    kept = len(text.encode())
    return kept - len(text) >= 4 * (len(data) - kept)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        message = _("Line %(line)d of the file has a damaged character. Save it again as UTF-8.")
        raise refusal("encoding", message, line=line) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """The byte order in which the start of the file is ASCII and everyday Chinese."""

    def share(encoding: str) -> float:
        text = data[:_SAMPLE].decode(encoding, "replace")
        ascii_text = sum(" " <= character <= "~" or character in "\t\r\n" for character in text)
        # ASCII counts for more: in the wrong byte order some letters look like Chinese.
        return (ascii_text + 0.95 * sum(map(_is_everyday, text))) / len(text)

    best = max(("utf-16-le", "utf-16-be"), key=share)
    return best if len(data) % 2 == 0 and share(best) > 0.8 else None


def _is_everyday(character: str) -> bool:
    """Big5's punctuation and its 5,401 frequent characters."""
    return b"\xa1\x40" <= character.encode("cp950", "ignore") <= b"\xc6\x7e"


def _reads_as_big5(data: bytes, text: str) -> bool:
    """Other code pages often decode as Big5 too, but into rare characters."""
    wide = {character for character in set(text) if not character.isascii()}
    everyday = [character for character in wide if _is_everyday(character)]
    # Two in five of Big5's characters end in an ASCII byte; none of GB2312's or EUC-KR's do.
    if all(pair[0][1] > 0x7F for pair in re.finditer(b"[\x80-\xff].", data, re.DOTALL)):
        return len(everyday) == len(wide) < 16
    return 2 * len(everyday) > len(wide)


def _unknown() -> ValidationError:
    message = _("The file is not text in UTF-8, UTF-16 or Big5. Save it again as UTF-8.")
    return refusal("encoding", message)
