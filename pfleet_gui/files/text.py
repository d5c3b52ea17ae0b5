"""Turn a file's bytes into text, however it was saved."""

import codecs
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


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be opened ({error.strerror})") from error
    if len(content) > MOST_BYTES:
        raise InputError(f"the file is larger than the limit of {MOST_BYTES // 2**20} MB")
    return content


def read_text(path: Path) -> str:
    """The file's text, with every line ending as a plain newline."""
    text = _decode(read_bytes(path)).replace("\ufeff", "").rstrip("\x1a\0")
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


def _decode_legacy(content: bytes) -> str:
    """Western text has lone accents among plain letters; a detector is unreliable on so little."""
    letters = bytes(byte > 127 for byte in content[:100_000])
    if b"\1\1\1" in letters:
        from charset_normalizer import from_bytes

        if (guess := from_bytes(content[:100_000]).best()) is not None:
            return content.decode(guess.encoding, errors="replace")
    return content.decode("cp1252", errors="replace")
