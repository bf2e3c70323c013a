"""Photos, certificates and drawn signatures: upright, and no larger than print needs."""

import io
from collections.abc import Sequence

from PIL import Image
from reportlab.lib.utils import ImageReader

from fieldapp.drawing.photo_marks import marked
from fieldapp.drawing.photos import UnreadablePhoto, upright
from fieldapp.records.job import Job
from fieldapp.records.typesetting.paper import GAP, LEFT, SMALL, WIDTH, Paper
from fieldapp.records.typesetting.pdf_pages import pdf_pages
from fieldapp.records.typesetting.sketches import CAPTION
from fieldapp.records.typesetting.tables import Column, Row, table
from fieldapp.survey.schema.base import Attachment
from fieldapp.working import Text
from fieldapp.working.text import bilingual

_PIXELS_PER_POINT = 2.5
PHOTO_BOX = (WIDTH / 2 - GAP, 175.0)
_SHEET = (WIDTH, 640.0)

PHOTO = Text("Photo {number}", "照片 {number}")
ATTACHMENT = Text("Attachment {number}", "附件 {number}")
NOT_SHOWN_COLUMNS = (
    Column(Text("File not reproduced here", "未在本文件中显示的附件"), 40),
    Column(Text("Its name and SHA-256", "文件名及 SHA-256"), 60, SMALL),
)
_PAGE = Text("{caption}, page {page} of {pages}", "{caption}（第 {page} 页，共 {pages} 页）")
_LACKS_TEXT = Text(
    "{caption}. Some of its text could not be drawn: see the original.",
    "{caption}。部分文字未能显示，请查阅原件。",
)

Captioned = tuple[Text, Attachment]


def opened(data: bytes, box: tuple[float, float]) -> Image.Image | None:
    """None if it is not a picture that can be read."""
    try:
        return upright(data, round(max(box) * _PIXELS_PER_POINT))
    except UnreadablePhoto:
        return None


def captioned(number: Text, what: object, file: Attachment) -> Captioned:
    """Its number, what it shows, and the words that were given with it."""
    words = Text.join(filter(None, [what, file.caption and bilingual(file.caption)]), ": ", "：")
    return Text.join([number, words], ". ", "　"), file


def photo_of(job: Job, file: Attachment) -> Image.Image | None:
    """With its arrows, circles and words. None if it is not to hand, or is no picture."""
    image = opened(_content(job, file), PHOTO_BOX)
    return marked(image, file.marks) if image else None


def not_shown_row(left_out: Captioned) -> Row:
    caption, file = left_out
    return caption, list(filter(None, [file.name, file.sha256]))


def _content(job: Job, file: Attachment) -> bytes:
    return (job.files(file.sha256) if job.files else None) or b""


def place(paper: Paper, image: Image.Image, x: float, top: float, box: tuple[float, float]) -> None:
    """As large as fits the box, and centred in it."""
    packed = io.BytesIO()
    image.save(packed, "JPEG", quality=80)
    packed.seek(0)
    paper.canvas.drawImage(ImageReader(packed), x, top - box[1], *box, preserveAspectRatio=True)


def attachments(job: Job, files: Sequence[Captioned], full_size: bool = False) -> None:
    """Photos two to a row, or a page each. What cannot be shown is listed with its hash."""
    left_out: list[Captioned] = []
    waiting: list[tuple[Text, Image.Image]] = []
    for caption, file in files:
        if full_size or file.media_type == "application/pdf":
            if not _sheets(job.paper, caption, file, _content(job, file)):
                left_out.append((caption, file))
        elif image := photo_of(job, file):
            waiting.append((caption, image))
        else:
            left_out.append((caption, file))
        if len(waiting) == 2:
            _row(job.paper, waiting, PHOTO_BOX)
            waiting = []
    _row(job.paper, waiting, PHOTO_BOX)
    table(job.paper, NOT_SHOWN_COLUMNS, map(not_shown_row, left_out))


def _sheets(paper: Paper, caption: Text, file: Attachment, data: bytes) -> bool:
    """Whether the whole file could be shown."""
    if image := opened(data, _SHEET):
        _row(paper, [(caption, marked(image, file.marks))], _fitted(image))
        return True
    is_whole = False
    for page in pdf_pages(data, _SHEET[1] * _PIXELS_PER_POINT):
        words = _PAGE.format(caption=caption, page=page.number, pages=page.of)
        words = _LACKS_TEXT.format(caption=words) if page.lacks_text else words
        _row(paper, [(words, page.picture)], _fitted(page.picture))
        is_whole = page.number == page.of
    return is_whole


def _fitted(image: Image.Image) -> tuple[float, float]:
    return WIDTH, min(_SHEET[1], WIDTH * image.height / image.width)


def _row(paper: Paper, pictures: Sequence[tuple[Text, Image.Image]], box: tuple[float, float]) -> None:
    if not pictures:
        return
    captions = [paper.lines(caption, CAPTION, box[0])[:8] for caption, _ in pictures]
    height = box[1] + 3 + max(map(len, captions)) * CAPTION.leading
    paper.make_room(height)
    for index, ((_, image), lines) in enumerate(zip(pictures, captions, strict=True)):
        x = LEFT + index * (WIDTH - box[0])
        place(paper, image, x, paper.y, box)
        paper.draw(lines, CAPTION, x, paper.y - box[1] - 3, box[0])
    paper.y -= height + GAP
