"""Reading PDFs back with PDFium, which shares no code with what wrote them."""

import io

import pypdfium2
import pypdfium2.raw as pdfium
from PIL import Image


def pages_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return [page.get_textpage().get_text_bounded() for page in document]


def squeezed(words):
    """Without white space, which depends on where lines break."""
    return "".join(words.split())


class Printed:
    """A document's text. `in` ignores white space."""

    def __init__(self, pdf):
        self.pdf = pdf
        self.pages = [squeezed(page) for page in pages_of(pdf)]
        self.text = "".join(self.pages)

    def __contains__(self, words):
        return squeezed(words) in self.text

    def __repr__(self):
        return self.text

    def count(self, words):
        return self.text.count(squeezed(words))


def bookmarks(pdf):
    """Title, level and page number of each."""
    with pypdfium2.PdfDocument(pdf) as document:
        return [
            (mark.get_title(), mark.level, mark.get_dest().get_index() + 1) for mark in document.get_toc()
        ]


def images_in(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        found = (image for page in document for image in page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE]))
        return [image.get_bitmap().to_pil().convert("RGB") for image in found]


def text_boxes(pdf):
    """Left, bottom, right and top of the text on every page."""
    with pypdfium2.PdfDocument(pdf) as document:
        texts = (page.get_textpage() for page in document)
        return [text.get_rect(index) for text in texts for index in range(text.count_rects())]


def picture_of(pdf, page=0, scale=1):
    with pypdfium2.PdfDocument(pdf) as document:
        return document[page].render(scale=scale).to_pil().convert("RGB")


def packed(image: Image.Image, format="JPEG", **options):
    file = io.BytesIO()
    image.save(file, format, **options)
    return file.getvalue()
