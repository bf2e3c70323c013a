"""Bytes as text. Statistical detectors read short Chinese files as Korean, so the rules are spelled out."""

import codecs
import re
from itertools import islice

from fieldapp.exchange.answers import Topic, Unclear
from fieldapp.survey import BadInput
from fieldapp.working import Text

ENCODINGS = {
    "utf-8": Text.same("UTF-8"),
    "gb18030": Text("GB18030, GBK (simplified Chinese)", "GB18030、GBK（简体中文）"),
    "big5": Text("Big5 (traditional Chinese)", "Big5（繁体中文）"),
    "cp1252": Text("Windows-1252 (Western)", "Windows-1252（西欧）"),
}
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_UNKNOWN = Text(
    "The text is neither UTF-8 nor ordinary GB18030. Save the file as UTF-8, or name its encoding.",
    "文字编码既不是 UTF-8，也不像 GB18030。请另存为 UTF-8，或指明其编码。",
)
_DAMAGED = Text("Line {line} is not valid {encoding} text.", "第 {line} 行不是有效的 {encoding} 文字。")
_TAKEN_FOR_CHINESE = Text(
    "The text is read as GB18030, which gives “{sample}”. If that is wrong, save the file as UTF-8.",
    "文字按 GB18030 编码读取，如“{sample}”。如有乱码，请将文件另存为 UTF-8。",
)
_MOJIBAKE = Text(
    "The Chinese in this file is garbled: “{garbled}” was “{meant}”. A program read UTF-8 in another "
    "encoding, as Windows PowerShell does with > and |, and some characters are lost for good. "
    "Make the file again with --out FILE in place of > FILE, or go back to the original.",
    "文件中的汉字已成乱码：“{garbled}”原为“{meant}”。这是 UTF-8 文字被按其他编码读取所致"
    "（Windows PowerShell 的 > 和 | 即会如此），部分字符已无法恢复。"
    "请用 --out 文件名 代替 > 文件名 重新生成，或改用原始文件。",
)
_CONSOLE_ENCODINGS = ("gb18030", "cp1252", "cp437", "cp850")
_WIDE_RUN = re.compile("[^\x00-\x7f]+[@-~]?")
_UTF8_CHINESE = re.compile(rb"[\xe4-\xe9][\x80-\xbf]{2}")
_UTF8_CUT_SHORT = re.compile(
    rb"(?:[\xe2-\xe9\xef][\x80-\xbf]{2}|[\xc2\xc3\xce][\x80-\xbf])+(?:[\xe2-\xef][\x80-\xbf]?)?[@-~]*"
)
_LINE = Text("Line {line}", "第 {line} 行")
_UNLIKELY_LETTER = re.compile("[\u0180-\u02ff\u0530-\u07ff]")
_THREE_BYTES_OR_MORE = re.compile("[^\x00-\u07ff]")
_ASCII = re.compile("[\x00-\x7f]+")
_SAMPLE = 4000


def decode(content: bytes, encoding: str | None = None) -> str:
    """A byte-order mark decides, then what the person said, then UTF-16, UTF-8 and GB18030 in turn."""
    for mark, marked in _MARKS:
        if content.startswith(mark):
            return _strictly(content[len(mark) :], marked).lstrip("\ufeff")
    if known := (encoding if encoding in ENCODINGS else _unmarked_utf16(content[:_SAMPLE])):
        return _strictly(content, known)
    try:
        text = content.decode()
    except UnicodeDecodeError as error:
        if chinese := _as_chinese(content):
            return chinese
        place = _LINE.format(line=content.count(b"\n", 0, error.start) + 1)
        raise BadInput([Unclear(_UNKNOWN, Topic.ENCODING, ENCODINGS).at(place)]) from None
    # 杉木 in GBK happens to be valid UTF-8, for "ɼľ".
    if _UNLIKELY_LETTER.search(text) and not _THREE_BYTES_OR_MORE.search(text):
        return _as_chinese(content) or text
    return text


def doubt_about(content: bytes, text: str) -> Text | None:
    """Chinese headers that are understood prove GB18030 right. Without them it is only likely."""
    start = text.lstrip().partition("\n")[0]
    if text.isascii() or not start.isascii() or text.encode("gb18030") != content:
        return None
    return _TAKEN_FOR_CHINESE.format(sample=_ASCII.sub(" ", text).strip()[:12])


def refuse_mojibake(text: str) -> None:
    """Refuse text most of whose words are UTF-8 that was read in a console's encoding."""
    runs = list(dict.fromkeys(found[0] for found in islice(_WIDE_RUN.finditer(text), _SAMPLE)))
    for encoding in _CONSOLE_ENCODINGS:
        garbled = {run: meant for run in runs if (meant := _ungarbled(run, encoding))}
        longest = max(garbled, key=lambda run: len(garbled[run]), default="")
        if len(garbled.get(longest, "")) > 1 and 2 * sum(map(len, garbled)) >= sum(map(len, runs)):
            raise BadInput(_MOJIBAKE.format(garbled=longest[:18], meant=garbled[longest][:12]))


def _ungarbled(run: str, encoding: str) -> str:
    # Windows reads the byte 0x80 as the euro sign, in its Chinese code page too.
    content = b"\x80".join(part.encode(encoding, "ignore") for part in run.replace("\ufffd", "").split("€"))
    if not (_UTF8_CUT_SHORT.fullmatch(content) and _UTF8_CHINESE.search(content)):
        return ""
    return _ASCII.sub("", content.decode(errors="replace")).replace("\ufffd", "…")


def _strictly(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise BadInput(_DAMAGED.format(line=line, encoding=encoding.upper())) from None


def _unmarked_utf16(start: bytes) -> str | None:
    """Digits and separators have a zero byte each, always on the same side."""
    even = start[::2].count(0)
    odd = start[1::2].count(0)
    if max(even, odd) * 10 < len(start) or min(even, odd) * 4 >= max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _as_chinese(content: bytes) -> str | None:
    """Almost any bytes decode as GB18030, but only Chinese text gives mostly everyday characters."""
    try:
        text = content.decode("gb18030")
    except UnicodeDecodeError:
        return None
    wide = _ASCII.sub("", text)[:_SAMPLE]
    everyday = len(wide.encode("gb2312", "ignore")) // 2
    return text if everyday >= 0.75 * len(wide) else None
