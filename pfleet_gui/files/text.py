"""Turn a file's bytes into text, however it was saved."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from ..model.errors import InputError

MOST_BYTES = 64 * 2**20

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(most + 1) if path.stat().st_size <= most else None
    except OSError as error:
        raise InputError(f"cannot be opened ({error.strerror})") from error
    if content is None or len(content) > most:
        raise InputError(f"the file is larger than the limit of {most // 2**20} MB")
    return content


def read_text(path: Path) -> str:
    return decode_text(read_bytes(path))


def decode_text(content: bytes) -> str:
    """With every line ending as a plain newline."""
    text = _decode(content).replace("\ufeff", "").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("this is not a text file")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decode(content: bytes) -> str:
    if encoding := _wide_encoding(content):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError as error:
            raise InputError(f"the {encoding.upper()} text is damaged or cut off") from error
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return _decode_legacy(content)


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    head = content[:400]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def guessed_encoding(content: bytes) -> str | None:
    """The code page of text in another script, which can only be guessed.

    Western text has lone accents among plain letters, and a detector is unreliable on so little.
    """
    head = content[:100_000]
    if (
        _wide_encoding(content)
        or _is_mostly_utf8(head)
        or b"\1\1\1" not in bytes(byte > 127 for byte in head)
    ):
        return None
    from charset_normalizer import from_bytes

    return guess.encoding if (guess := from_bytes(head).best()) else None


def _is_mostly_utf8(content: bytes) -> bool:
    text = content.decode("utf-8", "replace")
    return sum(letter > "\x7f" for letter in text) >= 4 * text.count("\ufffd")


def _decode_legacy(content: bytes) -> str:
    if _is_mostly_utf8(
        content[:100_000]
    ):  # A few bytes were added by a program that knows only Windows-1252.
        text = content.decode("utf-8", "surrogateescape")
        return re.sub(
            "[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"), text
        )
    if encoding := guessed_encoding(content):
        return content.decode(encoding, errors="replace")
    # Old Macs and DOS put accented letters where Windows has punctuation, which is rare inside a word.
    return max(
        (content.decode(page, errors="replace") for page in ("cp1252", "mac_roman", "cp850")),
        key=_western_letters,
    )


def _western_letters(text: str) -> int:
    return sum(map(text[:100_000].count, "àáâãäçèéêëíîïñóôõöùúûüßÉ°€’"))


@contextmanager
def naming(path: str | PathLike[str]) -> Iterator[None]:
    """Errors raised within are about this file."""
    try:
        yield
    except InputError as error:
        error.file = error.file or str(path)
        raise
