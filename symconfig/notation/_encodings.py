"""Reading text however it was saved."""

import codecs
import re

from symconfig.errors import InvalidValueError

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode_lines(data: bytes) -> list[str]:
    """The lines of UTF-8, UTF-16, UTF-32 or Windows-1252 text, with any line ending."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InvalidValueError("this is a spreadsheet or an archive, not text; save it as CSV")
    encoding = _encoding_of(data)
    try:
        # Windows-1252 leaves five bytes unassigned; they spoil their own line and no other.
        text = data.decode(encoding, "replace" if encoding == "cp1252" else "strict")
    except UnicodeDecodeError as error:
        raise InvalidValueError(
            f"the file starts as {encoding}, but byte {error.start + 1} is not; save it as UTF-8"
        ) from None
    return re.split(r"\r*\n|[\r\x85\u2028\u2029]", text.removesuffix("\x1a"))


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even_zeros, odd_zeros = data[0::2].count(0), data[1::2].count(0)
    if max(even_zeros, odd_zeros) > len(data) / 4:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"
