import pypdfium2
import pytest

from fieldapp.records.typesetting.formulas import STACKED, Formula
from fieldapp.records.typesetting.lines import lines_of, width_of
from fieldapp.records.typesetting.paper import Paper
from fieldapp.records.typesetting.tables import Column, table
from fieldapp.working import given, minimum, product, sqrt, step, total
from tests.support.pdfs import Printed, picture_of, squeezed


def formula_of(expression):
    symbol, *rest = STACKED.equation(step("y", expression))
    return Formula((symbol, *(f"= {part}" for part in rest)))


def printed(*formulas):
    paper = Paper("en", lambda paper: None)
    table(paper, [Column(None, 1)], [[formula] for formula in formulas])
    return paper.finish()


def box_of(character, pdf):
    """Left, bottom, right and top of its first occurrence."""
    with pypdfium2.PdfDocument(pdf) as document:
        text = document[0].get_textpage()
        return text.get_charbox(text.get_text_range().index(character))


def is_inked_across(pdf, left, right, low, high):
    """Whether some level row of pixels between these heights is dark all the way."""
    picture = picture_of(pdf, scale=6).convert("L")
    rows = range(picture.height - round(6 * high), picture.height - round(6 * low))
    columns = range(round(6 * left), round(6 * right))
    return any(all(picture.getpixel((x, y)) < 128 for x in columns) for y in rows)


def words_of(lines):
    return ["".join(run.text for run in line) for line in lines]


def test_a_numerator_stands_over_its_denominator_with_a_bar_between():
    pdf = printed(formula_of(given("M", 7) / given("W", 3)))
    above = box_of("M", pdf)
    below = box_of("W", pdf)
    assert above[1] > below[3]
    assert (above[0] + above[2]) / 2 == pytest.approx((below[0] + below[2]) / 2, abs=0.5)
    assert is_inked_across(pdf, below[0], below[2], below[3], above[1])
    assert "/" not in Printed(pdf)
    assert "2.333" in Printed(pdf)


def test_a_root_has_its_bar_over_all_that_is_under_it():
    pdf = printed(formula_of(sqrt(given("A", 9) + given("B", 16))))
    first = box_of("A", pdf)
    assert is_inked_across(pdf, first[0], box_of("B", pdf)[2], first[3], first[3] + 3)


def test_a_row_grows_to_hold_nested_fractions():
    deep = given("A", 1) / (1 + given("B", 2) / (1 + given("C", 3) / given("D", 4)))
    pdf = printed(formula_of(deep), Formula(("Z",)))
    assert box_of("D", pdf)[1] > box_of("Z", pdf)[3] + 4


def test_a_long_sum_breaks_between_its_products():
    terms = (product(given(f"{letter}_{n}", 1.25) for letter in "abc") for n in range(6))
    lines = words_of(lines_of(formula_of(total(terms)), 16))
    assert len(lines) > 4
    assert all(line[0] in "y=+" for line in lines)


def test_a_product_a_little_too_long_is_set_smaller_and_stays_whole():
    formula = Formula((" × ".join(["1.25"] * 8),))
    (whole,) = lines_of(formula, 100)
    (line,) = lines_of(formula, 0.85 * width_of(whole))
    assert words_of([line]) == words_of([whole])


@pytest.mark.parametrize("room", [6, 10, 18, 30])
def test_a_formula_that_cannot_fit_loses_no_figure_and_overruns_nothing(room):
    many = total(given(f"x_{n}", 1000 + n) ** 2 for n in range(12))
    lines = lines_of(formula_of(minimum(sqrt(many / abs(given("n", -12))), 5000)), room)
    assert all(width_of(line) <= room + 1e-6 for line in lines)
    assert all(str(1000 + n) in squeezed("".join(words_of(lines))) for n in range(12))
