"""Turns the bytes of a CSV or JSON file into text, and tells the user which encoding was used."""

import re
from dataclasses import dataclass

from charset_normalizer import from_bytes

from fieldapp.exchange.answers import Question, Topic, Unclear
from fieldapp.survey import BadInput
from fieldapp.working import Text

ENCODINGS = {
    "utf-8": Text.same("UTF-8"),
    "gb18030": Text("GB18030, GBK (simplified Chinese)", "GB18030、GBK（简体中文）"),
    "big5": Text("Big5 (traditional Chinese)", "Big5（繁体中文）"),
    "cp1252": Text("Windows-1252 (Western)", "Windows-1252（西欧）"),
    "utf-16-le": Text.same("UTF-16 LE"),
    "utf-16-be": Text.same("UTF-16 BE"),
}
"""Those that a person can name."""
_DETECTED = ["utf_8", "utf_16", "utf_32", "gb18030"]
"""Given more to choose from, the library takes short Chinese files for Korean or for unmarked UTF-16."""
_UNKNOWN = Text(
    "The text is not valid UTF-8, GB18030, or UTF-16 with a byte-order mark. Save the file as UTF-8, or name "
    "its encoding.",
    "文字编码不是有效的 UTF-8、GB18030 或带 BOM 的 UTF-16。请另存为 UTF-8，或指明其编码。",
)
_NOT_AS_NAMED = Text(
    "The text is not valid {encoding}. Name another encoding.",
    "文字不是有效的 {encoding} 编码，请改选其他编码。",
)
_READ_AS = Text("The text was read as {encoding}.", "文字按 {encoding} 编码读取。")
_READ_AS_WITH_SAMPLE = Text(
    "The text was read as {encoding}, which gives “{sample}”. If that is garbled, choose another encoding "
    "or go back to the original file.",
    "文字按 {encoding} 编码读取，如“{sample}”。如有乱码，请改选其他编码，或改用原始文件。",
)
_BEYOND_ASCII = re.compile("[^\x00-\x7f]+")


@dataclass(frozen=True)
class Decoded:
    text: str
    encoding: str

    @property
    def notice(self) -> Question:
        """A few bytes can be valid in two encodings (杉木 in GBK is ɼľ in UTF-8), so a sample is shown."""
        name = self.encoding.upper()
        message = _READ_AS.format(encoding=name)
        if first := _BEYOND_ASCII.search(self.text):
            sample = " ".join(_BEYOND_ASCII.findall(self.text, first.start(), first.start() + 200))
            message = _READ_AS_WITH_SAMPLE.format(encoding=name, sample=sample[:16].strip())
        return Unclear(message, Topic.ENCODING, ENCODINGS).at(None)


def decode(content: bytes, encoding: str | None = None) -> Decoded:
    """Raises `BadInput`, with a question about the encoding."""
    candidates = [encoding] if encoding else _DETECTED
    # The library scores how tidy a sample looks, and so takes UTF-8 such as "Φ240" for GB18030.
    # With a sample of one byte it takes the first encoding in which the whole file is valid.
    match = from_bytes(content, cp_isolation=candidates, threshold=1.0, steps=1, chunk_size=1).best()
    if match is None:
        message = _NOT_AS_NAMED.format(encoding=encoding.upper()) if encoding else _UNKNOWN
        raise BadInput([Unclear(message, Topic.ENCODING, ENCODINGS).at(None)])
    return Decoded(str(match).lstrip("\ufeff"), encoding or match.encoding.replace("_", "-"))
