"""The certificates and reports that travel inside a sealed record, since its pages only picture them."""

from collections.abc import Iterator

from sqlmodel import Session

from fieldapp.issuing.scope import Covered
from fieldapp.records.typesetting.pdf_pages import pdf_pages
from fieldapp.store.entries.photos import EXTENSIONS, PDF, content_of, size_of
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import Attachment
from fieldapp.working import Text

MOST_BYTES = 100 * 2**20
"""With more, the record might be too large to be uploaded for verification."""

_LACKS_TEXT = Text(
    "Some of the text of {file} cannot be drawn, on page {pages}: its font is neither in the file nor on the "
    "server. Attach a scan or a copy with its fonts embedded, or have the font installed.",
    "{file} 第 {pages} 页的部分文字无法显示：文件未嵌入所用字体，服务器上也没有。"
    "请改传扫描件或已嵌入字体的文件，或在服务器上安装该字体。",
)
_NOT_WHOLE = Text(
    "The record cannot show all of {file}: it is too long, damaged or locked with a password.",
    "记录中无法完整显示 {file}：文件页数过多、已损坏或设有密码。",
)
_LEFT_OUT = Text(
    "The sealed file holds {most} MB of originals at most, and will be without that of {file}.",
    "签章文件最多附带 {most} MB 的原件，{file} 的原件将不会附入。",
)
_flaws: dict[str, tuple[list[int], bool]] = {}
"""By a PDF's SHA-256: the pages that lack text, and whether all its pages can be shown."""


def originals(session: Session, covered: Covered) -> dict[str, bytes]:
    """Each is named by its SHA-256, as in the attached survey."""
    return {
        f"{file.sha256}.{EXTENSIONS.get(file.media_type, 'bin')}": content_of(session, file.sha256) or b""
        for file, fits in _files(session, covered)
        if fits
    }


def warnings_on_originals(session: Session, covered: Covered) -> Iterator[Text]:
    for file, fits in _files(session, covered):
        name = file.name or file.sha256[:12]
        if not fits:
            yield _LEFT_OUT.format(most=MOST_BYTES // 2**20, file=name)
        lacking, is_whole = _flaws_of(session, file.sha256) if file.media_type == PDF else ([], True)
        if lacking:
            yield _LACKS_TEXT.format(file=name, pages=Text.join(lacking))
        if not is_whole:
            yield _NOT_WHOLE.format(file=name)


def _files(session: Session, covered: Covered) -> Iterator[tuple[Attachment, bool]]:
    """The PDFs and a batch's scans that it prints and that are to hand, each with whether there is room."""
    snapshot = covered.snapshot
    files: dict[str, Attachment] = {}
    for node in snapshot.nodes.values():
        if node.kind != "attachments" or node.parent_id is None or node.id in covered.beside:
            continue
        owner = KINDS[snapshot.nodes[node.parent_id].kind]
        prints_files = owner.is_attached or covered.kind in KINDS[node.kind].printed_in
        file = snapshot.item(node)
        is_paper = file.media_type == PDF or owner.key == "material_batches"
        if is_paper and prints_files and covered.kind in owner.printed_in:
            files.setdefault(file.sha256, file)
    room = MOST_BYTES
    for file in files.values():
        if size := size_of(session, file.sha256):
            fits = size <= room
            room -= size if fits else 0
            yield file, fits


def _flaws_of(session: Session, sha256: str) -> tuple[list[int], bool]:
    if sha256 not in _flaws:
        pages = list(pdf_pages(content_of(session, sha256) or b"", longest_px=8))
        lacking = [page.number for page in pages if page.lacks_text]
        _flaws[sha256] = lacking, bool(pages) and len(pages) == pages[0].of
    return _flaws[sha256]
