import ast
from pathlib import Path

import pytest
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st
from reportlab.pdfbase.pdfmetrics import stringWidth

import fieldapp
from fieldapp.drawing.sketch import Area, Line, Pen, Sketch, Words
from fieldapp.records.typesetting.lines import FONT, Formula, drawable, glyph_widths, lines_of
from fieldapp.records.typesetting.paper import BOTTOM, LEFT, TOP, WIDTH, Paper
from fieldapp.records.typesetting.sketches import sketches
from fieldapp.records.typesetting.tables import Column, table
from fieldapp.working import Text
from tests.support.pdfs import Printed, pages_of, picture_of, squeezed, text_boxes

PRINTED_PACKAGES = ("working", "codes", "survey", "assess", "drawing", "records", "demo")


def broken(content, room):
    return ["".join(run.text for run in line) for line in lines_of(content, room)]


def blank_paper():
    return Paper("en", lambda paper: None)


def test_rare_characters_of_carpentry_have_glyphs():
    assert drawable("榫卯栱㭼枓櫨") == "榫卯栱㭼枓櫨"


def test_a_character_without_a_glyph_is_shown_as_its_code_point():
    assert drawable("a🙂𠮷\u202e\tb") == "a[U+1F642][U+20BB7][U+202E] b"


def test_every_word_of_the_product_can_be_drawn():
    undrawable = set()
    for package in PRINTED_PACKAGES:
        for path in (Path(fieldapp.__file__).parent / package).rglob("*.py"):
            source = path.read_text(encoding="utf-8")
            if "\\" not in source and set(source) - {"\n"} <= glyph_widths().keys():
                continue  # Parsing is slow, and without escapes a string holds only what the file does.
            tree = ast.parse(source)
            docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
            for node in ast.walk(tree):
                if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
                    lacking = {c for c in node.value if c.isprintable() and c not in glyph_widths()}
                    undrawable |= {(path.name, node.lineno, c) for c in lacking}
    # The ends of the ranges in the line breaker's own pattern are never printed.
    assert {found for found in undrawable if found[0] != "lines.py"} == set()


def test_english_breaks_between_words_and_keeps_a_unit_with_its_number():
    assert broken("the crack is 120 mm deep", 7.5) == ["the crack is", "120\xa0mm deep"]


def test_chinese_punctuation_neither_starts_nor_ends_a_line_wrongly():
    assert broken("梁底腐朽，须修补（剔除）后加固。", 4) == [
        "梁底腐",
        "朽，须修",
        "补（剔",
        "除）后加",
        "固。",
    ]


@settings(max_examples=150, derandomize=True, deadline=None)
@for_all(st.text("ab W<&1榫，（）。 \n", max_size=120), st.floats(2, 30))
def test_breaking_loses_nothing_and_overruns_nothing(words, room):
    lines = broken(words, room)
    assert squeezed("".join(lines)) == squeezed(words)
    assert all(stringWidth(line.rstrip(), FONT, 1) <= room + 1e-6 for line in lines)


def test_a_formula_lowers_subscripts_raises_powers_and_breaks_before_an_equals_sign():
    first, second = lines_of(Formula(("W<sub>n</sub>", "= b·h<sup>2</sup> / 6", "= 120 × 240 / 6")), 9)
    rises = {run.text: run.rise for run in first}
    assert rises["n"] < 0 < rises["2"]
    assert [run.text for run in second] == ["= 120 × 240 / 6"]


def test_a_table_repeats_its_head_and_splits_a_row_taller_than_a_page():
    paper = blank_paper()
    words = [f"w{number}" for number in range(3000)]
    table(paper, [Column("Name", 3), Column("Remark", 1)], [("first", " ".join(words)), ("last", "end")])
    pdf = paper.finish()
    pages = pages_of(pdf)
    assert len(pages) > 3
    assert all(page.startswith("Name Remark") for page in pages)
    assert [word for page in pages for word in page.split() if word.startswith("w")] == words
    for left, bottom, right, top in text_boxes(pdf):
        assert LEFT < left < right < LEFT + WIDTH
        assert BOTTOM < bottom < top < TOP


@pytest.mark.parametrize("lines_before", range(30, 36))
def test_a_heading_stays_with_its_table(lines_before):
    paper = blank_paper()
    for _ in range(lines_before):
        paper.paragraph("filler")
    paper.heading("Defects")
    table(paper, [Column("Kind", 1)], [["knot"]])
    (page,) = (page for page in pages_of(paper.finish()) if "Defects" in page)
    assert "knot" in page


def test_a_sketch_is_drawn_the_right_way_up_with_its_holes_open():
    square, hole = (((a, a), (b, a), (b, b), (a, b)) for a, b in ((0, 100), (20, 40)))
    marks = (
        Area((square, hole), Pen(fill="#ff0000")),
        Line(((0, 110), (100, 110))),
        Words((200, 50), Text("upright", "竖排"), upright=True),
    )
    paper = blank_paper()
    sketches(paper, [Sketch(Text("Section", "截面"), WIDTH, 120, marks)])
    pdf = paper.finish()
    picture = picture_of(pdf)
    x, y = round(LEFT), round(picture.height - TOP)
    assert picture.getpixel((x + 30, y + 30)) == (255, 255, 255)
    assert picture.getpixel((x + 30, y + 70)) == (255, 0, 0)
    assert "upright" in Printed(pdf)
    assert "Section" in Printed(pdf)
