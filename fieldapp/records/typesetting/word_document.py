"""A Word document with the PDF's page, styles and tables. Sizes are in points."""

import io
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any
from xml.sax.saxutils import escape

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from fieldapp.drawing.sketch import INK
from fieldapp.records.typesetting import paper
from fieldapp.records.typesetting.paper import ACCENT, BODY, GREY, SHADE, WIDTH, Style
from fieldapp.records.typesetting.tables import HEAD, PLAIN, Cell, Column, Row
from fieldapp.working import Language, say

_W = nsdecls("w")
_TWIPS = 20
"""In a point."""
_LATIN, _BODY_FONT, _HEADING_FONT = "Arial", "宋体", "黑体"
"""Every Chinese Windows has these two, and Word and WPS find others in their place elsewhere."""
_RED = "#a3261c"
_IN_TABLES = "Table Text"
_STYLES = {
    "Normal": (_BODY_FONT, 10.5, INK),
    "Title": (_HEADING_FONT, 22, INK),
    "Subtitle": (_HEADING_FONT, 14, INK),
    "Heading 1": (_HEADING_FONT, 14, ACCENT),
    "Heading 2": (_HEADING_FONT, 11.5, ACCENT),
    "Caption": (_BODY_FONT, 9, GREY),
    "Header": (_BODY_FONT, 8, GREY),
    "Footer": (_BODY_FONT, 8, GREY),
    _IN_TABLES: (_BODY_FONT, PLAIN.size, INK),
}
_JUSTIFIED = {"start": "left", "middle": "center", "end": "right"}
_CHAPTER_NUMBERS = 99
"""The id of their list, beyond those that python-docx's blank document has."""


def _margins(twips: int) -> str:
    sides = "".join(f'<w:{side} w:w="{twips}" w:type="dxa"/>' for side in ("left", "right"))
    return f"<w:tblCellMar>{sides}</w:tblCellMar>"


class WordDocument:
    def __init__(self, language: Language, title: object, mark: object, software: str) -> None:
        """`mark` is repeated at the head of every page."""
        self.language = language
        self._document: Any = docx.Document()
        self._end = self._document.element.body.sectPr
        self._set_styles()
        self._number_chapters()
        self._set_page(say(title, language), say(mark, language))
        properties = self._document.core_properties
        properties.title = say(title, language)[:255]
        properties.content_status = say(mark, language)
        properties.author = software
        properties.comments = ""

    def titles(self, title: object, others: Iterable[object], notice: object) -> None:
        for words in others:
            self._document.add_paragraph(say(words, self.language), "Subtitle")
        self._document.add_paragraph(say(title, self.language), "Title")
        self.paragraph(notice, Style(9, _RED, align="middle"))

    def heading(self, title: object, level: int) -> None:
        self._document.add_heading(say(title, self.language), level)

    def paragraph(self, content: object, style: Style = BODY, leads_in: bool = False) -> None:
        for xml in self._paragraphs(content, style, BODY, "Normal"):
            self._append(xml)
            if leads_in:
                self.keep_with_next()

    def keep_with_next(self) -> None:
        """The last paragraph stays on one page with what follows it."""
        self._end.getprevious().get_or_add_pPr().keepNext_val = True

    def table(self, columns: Sequence[Column], rows: Iterable[Row]) -> None:
        """One without rows is left out. Its rows are written as XML, as python-docx's cells are slow."""
        rows = iter(rows)
        opening = list(islice(rows, 1))
        if not opening:
            return
        whole = sum(column.share for column in columns)
        widths = [round(_TWIPS * WIDTH * column.share / whole) for column in columns]
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        table = self._append(
            f'<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            f'<w:tblLayout w:type="fixed"/>{_margins(3 * _TWIPS)}</w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid></w:tbl>"
        )
        if columns[0].title is not None:
            head = [Cell(column.title, HEAD, shaded=True) for column in columns]
            table.append(self._row(head, columns, widths, is_head=True))
        for row in chain(opening, rows):
            table.append(self._row(row, columns, widths, is_head=False))
        self._append('<w:p><w:pPr><w:spacing w:after="0" w:line="200" w:lineRule="exact"/></w:pPr></w:p>')

    def pictures(self, row: Sequence[tuple[bytes, float, object]], even: bool = False) -> None:
        """Each file at its width, over its caption. Unless they are `even`, the columns follow the widths."""
        if not row:
            return
        shares = [0.5, 0.5] if even else [width / sum(each[1] for each in row) for _, width, _ in row]
        table = self._document.add_table(1, len(shares))
        table.autofit = False
        table._tbl.tblPr.find(qn("w:tblLayout")).addnext(parse_xml(_margins(0).replace(">", f" {_W}>", 1)))
        table.rows[0]._tr.get_or_add_trPr().append(parse_xml(f"<w:cantSplit {_W}/>"))
        for column, cell, share in zip(table.columns, table.rows[0].cells, shares, strict=True):
            column.width = cell.width = Pt(WIDTH * share)
        for cell, (content, width, caption) in zip(table.rows[0].cells, row, strict=False):
            words = say(caption, self.language)
            cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
            picture = cell.paragraphs[0].add_run().add_picture(io.BytesIO(content), width=Pt(width))
            picture._inline.docPr.set("descr", words)
            cell.add_paragraph(words, "Caption")

    def finish(self) -> bytes:
        file = io.BytesIO()
        self._document.save(file)
        return file.getvalue()

    def _append(self, xml: str) -> Any:
        element = parse_xml(xml.replace(">", f" {_W}>", 1))
        self._end.addprevious(element)
        return element

    def _row(self, row: Row, columns: Sequence[Column], widths: Sequence[int], is_head: bool) -> Any:
        cells = []
        at = 0
        for entry in row:
            cell = entry if isinstance(entry, Cell) else Cell(entry)
            properties = f'<w:tcW w:w="{sum(widths[at : at + cell.span])}" w:type="dxa"/>'
            if cell.span > 1:
                properties += f'<w:gridSpan w:val="{cell.span}"/>'
            if cell.shaded:
                properties += f'<w:shd w:val="clear" w:color="auto" w:fill="{SHADE[1:]}"/>'
            content = "—" if cell.content in (None, []) else cell.content
            words = "".join(self._paragraphs(content, cell.style or columns[at].style, PLAIN, "TableText"))
            cells.append(f'<w:tc><w:tcPr>{properties}<w:vAlign w:val="center"/></w:tcPr>{words}</w:tc>')
            at += cell.span
        repeated = "<w:tblHeader/>" if is_head else ""
        return parse_xml(f"<w:tr {_W}><w:trPr><w:cantSplit/>{repeated}</w:trPr>{''.join(cells)}</w:tr>")

    def _paragraphs(self, content: object, style: Style, usual: Style, style_id: str) -> Iterable[str]:
        """One for each line. Only what differs from the `usual` is formatted directly."""
        layout = f'<w:pStyle w:val="{style_id}"/>'
        if style.align != "start":
            layout += f'<w:jc w:val="{_JUSTIFIED[style.align]}"/>'
        font = "<w:b/>" if style.bold or style.size > BODY.size else ""
        if style.colour != usual.colour:
            font += f'<w:color w:val="{style.colour[1:]}"/>'
        if style.size != usual.size:
            font += f'<w:sz w:val="{round(2 * style.size)}"/>'
        for element in content if isinstance(content, list) else [content]:
            for line in say(element, self.language).splitlines() or [""]:
                run = f'<w:r><w:rPr>{font}</w:rPr><w:t xml:space="preserve">{escape(line)}</w:t></w:r>'
                yield f"<w:p><w:pPr>{layout}</w:pPr>{run}</w:p>"

    def _set_styles(self) -> None:
        styles = self._document.styles
        in_tables = styles.add_style(_IN_TABLES, WD_STYLE_TYPE.PARAGRAPH)
        in_tables.base_style = styles["Normal"]
        for name, (chinese_font, size, colour) in _STYLES.items():
            style = styles[name]
            # The blank document's own fonts are those of its theme, which would override ours.
            style.element._remove_rPr()
            fonts = f'<w:rFonts w:ascii="{_LATIN}" w:hAnsi="{_LATIN}" w:eastAsia="{chinese_font}"/>'
            spoken = '<w:lang w:val="en-GB" w:eastAsia="zh-CN"/>'
            style.element._insert_rPr(parse_xml(f"<w:rPr {_W}>{fonts}{spoken}</w:rPr>"))
            style.font.size = Pt(size)
            style.font.color.rgb = RGBColor.from_string(colour[1:].upper())
            style.font.bold = chinese_font == _HEADING_FONT
        for name in ("Title", "Subtitle", "Caption"):
            styles[name].element._remove_pPr()
            styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
        styles["Normal"].paragraph_format.space_after = Pt(4)
        styles["Heading 1"].paragraph_format.space_before = Pt(14)
        styles["Heading 1"].paragraph_format.space_after = Pt(4)
        in_tables.paragraph_format.space_before = Pt(1)
        in_tables.paragraph_format.space_after = Pt(1)
        in_tables.paragraph_format.line_spacing = 1

    def _number_chapters(self) -> None:
        """Word numbers them itself, so that an office can add chapters of its own."""
        level = (
            '<w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:pStyle w:val="Heading1"/>'
            '<w:suff w:val="space"/><w:lvlText w:val="%1 "/></w:lvl>'
        )
        numbering = self._document.part.numbering_part.element
        numbering.insert(
            0, parse_xml(f'<w:abstractNum {_W} w:abstractNumId="{_CHAPTER_NUMBERS}">{level}</w:abstractNum>')
        )
        properties = self._document.styles["Heading 1"].element.get_or_add_pPr()
        properties.get_or_add_numPr().get_or_add_numId().val = numbering.add_num(_CHAPTER_NUMBERS).numId

    def _set_page(self, title: str, mark: str) -> None:
        section = self._document.sections[0]
        section.page_width = Pt(paper.PAGE_WIDTH)
        section.page_height = Pt(paper.PAGE_HEIGHT)
        section.left_margin = Pt(paper.LEFT)
        section.right_margin = Pt(paper.PAGE_WIDTH - paper.RIGHT)
        section.top_margin = Pt(paper.PAGE_HEIGHT - paper.TOP)
        section.bottom_margin = Pt(paper.BOTTOM)
        stops = self._document.styles["Header"].paragraph_format.tab_stops
        stops.clear_all()
        stops.add_tab_stop(Pt(WIDTH), WD_TAB_ALIGNMENT.RIGHT)
        head = section.header.paragraphs[0]
        head.add_run(f"{title}\t")
        head.add_run(mark).font.color.rgb = RGBColor.from_string(_RED[1:].upper())
        foot = section.footer.paragraphs[0]
        foot.alignment = WD_ALIGN_PARAGRAPH.CENTER
        foot._p.append(parse_xml(f'<w:fldSimple {_W} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'))
