"""Any resistance drill's file as a curve. Its contents say what it is, whatever its name."""

import codecs
import re

from fieldapp.survey.drill import iml, rinntech
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.schema.problems import BadInput
from fieldapp.working import Text

MEDIA_TYPE = "application/x-resistance-drill"
MOST_BYTES = 8 * 2**20

_LINE_END = re.compile(r"\r*\n|\r")
_OLDER_IML_DATE = re.compile(r"[0-9]{2}\.[0-9]{2}\.[0-9]{4}")
_OLDER_IML_TIME = re.compile(r"[0-9]{2}:[0-9]{2}:[0-9]{2}")
_EMPTY = Text("The file is empty.", "文件是空的。")
_FOREIGN = Text(
    "This is not a resistance drill's file. Choose a Rinntech .dpa file, or an IML .rgp, .pdc or .txt file.",
    "这不是阻力仪的数据文件。请选择 Rinntech 的 .dpa 文件，或 IML 的 .rgp、.pdc、.txt 文件。",
)


def read_curve(content: bytes) -> Curve:
    """Raises `BadInput`."""
    if not content.strip():
        raise BadInput(_EMPTY)
    if len(content) > MOST_BYTES:
        raise BadInput(_FOREIGN)
    if content.startswith(iml.BINARY_MARK):
        return iml.read_binary(content)
    text = _text_of(content).strip()
    curve = iml.read_json(text) if text.startswith("{") else _from_lines(text)
    if curve is None:
        raise BadInput(_FOREIGN)
    return curve


def _from_lines(text: str) -> Curve | None:
    lines = [line.strip() for line in _LINE_END.split(text)]
    opening = lines[0].upper()
    if opening == "[HEADER]":
        return rinntech.read_with_header(lines)
    if opening == "HEADER:":
        return rinntech.read_with_footer(lines)
    if opening == iml.DEVICE:
        return iml.read_newer_text(lines)
    if len(lines) > 7 and _OLDER_IML_DATE.fullmatch(lines[6]) and _OLDER_IML_TIME.fullmatch(lines[7]):
        return iml.read_older_text(lines)
    return None


def _text_of(content: bytes) -> str:
    """Only figures and keys are read, so an operator's words may come out wrong and do no harm."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if 0 in content[:2]:
        return content.decode("utf-16-le" if content[0] else "utf-16-be", "replace")
    # In GB18030 the second byte of a character may be a backslash, which would break JSON.
    for encoding in ("utf-8-sig", "gb18030"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    return content.decode("latin-1")
