"""The pages of an attached PDF as a viewer shows them, with stamps and filled-in fields."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from PIL import Image

from fieldapp.records.typesetting.sketches import PDFIUM

MOST_PAGES = 30


class Page(NamedTuple):
    number: int
    of: int
    picture: Image.Image
    lacks_text: bool
    """It uses a font that neither the file nor this machine has."""


def pdf_pages(data: bytes, longest_px: float) -> Iterator[Page]:
    """As far as the file can be read."""
    import pypdfium2  # type: ignore[import-untyped]

    for index in range(MOST_PAGES):
        try:
            with PDFIUM, pypdfium2.PdfDocument(data) as document:
                document.init_forms()
                sheet = document[index]
                bitmap = sheet.render(scale=longest_px / max(sheet.get_size()))
                picture = bitmap.to_pil().convert("RGB")
                bitmap.close()
                # Only then are the words in its fields and stamps among those of the page.
                pypdfium2.raw.FPDFPage_Flatten(sheet, pypdfium2.raw.FLAT_NORMALDISPLAY)
                sheet.close()
                page = Page(index + 1, len(document), picture, _lacks_glyphs(document[index]))
        except (pypdfium2.PdfiumError, ValueError):
            return
        yield page
        if page.number == page.of:
            return


def _lacks_glyphs(sheet: Any) -> bool:
    from pypdfium2 import raw

    text = sheet.get_textpage()
    for index in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, index)
        written = raw.FPDFText_GetTextObject(text, index)
        if not written or (code and not chr(code).strip()):
            continue
        # A scan's recognised words lie unseen beneath its picture.
        if raw.FPDFTextObj_GetTextRenderMode(written) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            continue
        font = raw.FPDFTextObj_GetFont(written)
        if not raw.FPDFFont_GetIsEmbedded(font) and not raw.FPDFFont_GetGlyphPath(font, code, 1):
            return True
    return False
