"""Our own parsers under random input: a right value or a clear refusal, never another error.

Set FIELDAPP_FUZZ_EXAMPLES for a longer run.
"""

import contextlib
import datetime
import math
import os
from decimal import Decimal

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fieldapp.exchange.answers import Unclear
from fieldapp.exchange.preview import Preview
from fieldapp.exchange.recognise.cells import CellReader
from fieldapp.exchange.recognise.layouts import SHEET_KINDS, TEMPLATE_KINDS, layout_of
from fieldapp.exchange.recognise.notation import Notation
from fieldapp.survey import BadInput
from fieldapp.survey.schema.parsing import narrowed, parse_date, parse_number, parse_site_time
from fieldapp.survey.schema.problems import Refusal
from tests.support.spreadsheets import SAMPLES, STORED, reading, workbook

EXAMPLES = int(os.environ.get("FIELDAPP_FUZZ_EXAMPLES", 60))
bounded = settings(
    max_examples=EXAMPLES,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)

FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
PIECES = [
    *"0123456789.,-+e/:;×Φ%~()年月日 \xa0²٣１。、",
    "12",
    "000",
    "2026",
    "999",
    "kN",
    "mm",
    "m",
    "nan",
    "inf",
    "Mar",
]
typed = st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=8)
cells = typed | st.floats() | st.booleans() | st.dates() | st.datetimes() | st.times() | st.timedeltas()
COLUMNS = {(c.shape, c.path[-1]): c for kind in SHEET_KINDS for c in layout_of(kind).columns.values()}


@bounded
@given(typed)
def test_typed_numbers_and_dates(text):
    with contextlib.suppress(Refusal):
        assert math.isfinite(parse_number(text))
    for parse in (parse_date, parse_site_time):
        with contextlib.suppress(Refusal):
            assert f"{parse(text).year:04}" == narrowed(text)[:4]


@bounded
@given(
    st.decimals(-(10**7), 10**7, places=3),
    st.sampled_from(["", ",", " ", "\xa0"]),
    st.booleans(),
    st.booleans(),
)
def test_a_number_is_never_read_as_another(number, between_thousands, decimal_comma, wide):
    text = f"{number:,f}".replace(",", between_thousands)
    text = text.translate({44: 46, 46: 44}) if decimal_comma else text
    text = text.translate(FULL_WIDTH) if wide else text
    assert Notation("," if decimal_comma else ".").quantity(text) == (number, "")
    with contextlib.suppress(Unclear):
        assert Notation("both").quantity(text) == (number, "")
    with contextlib.suppress(Refusal):
        assert Decimal(str(parse_number(text))) == number


@bounded
@given(
    st.dates(datetime.date(1900, 1, 1), datetime.date(2099, 12, 31)),
    st.sampled_from(
        ["%Y年%m月%d日", "%Y/%m/%d 08:30", "%Y.%m.%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d-%m-%Y"]
    ),
)
def test_a_date_is_never_read_as_another(day, pattern):
    try:
        assert Notation().moment(day.strftime(pattern), with_time=False) == day.isoformat()
    except Unclear:
        assert day.day <= 12 and not pattern.startswith("%Y")


@bounded
@given(cells, st.sampled_from(["", ".", ",", "both"]))
def test_any_cell_in_any_column(cell, decimal):
    for column in COLUMNS.values():
        with contextlib.suppress(Refusal, Unclear):
            assert (
                "nan" not in repr(CellReader(column, Notation(decimal))(cell)) or "nan" in str(cell).lower()
            )


def attempt(content):
    """Read a file and draw up its preview."""
    with contextlib.suppress(BadInput):
        opened = reading(content)
        for stored in (None, STORED):
            try:
                opened.survey(stored)
            except BadInput as error:
                assert error.describe("en") and error.describe("zh")
            Preview().show_tables(opened.tables, opened.report.notices, opened.report.problems)


WORDS = [
    "",
    "",
    "B1",
    "G1",
    "梁",
    "木节",
    "死节",
    "裂缝",
    "A",
    "无",
    "同上",
    "合计",
    "是",
    "150×300",
    "Φ240",
    "30",
    "1",
    "2",
    "3500",
]
HEADERS = [
    "编号",
    "构件编号",
    "组号",
    "裂缝深度",
    "荷载1",
    "测点2",
    "位置",
    "类型",
    "(mm)",
    "单位：cm",
    "其他",
    "",
]


@st.composite
def tables(draw):
    layout = layout_of(draw(st.sampled_from(TEMPLATE_KINDS) | st.sampled_from(list(SHEET_KINDS))))
    columns = draw(st.lists(st.sampled_from(list(layout.columns.values())), min_size=1, max_size=6))
    columns = [layout.number or columns[0], *columns]
    head = [[draw(st.sampled_from([c.header("zh"), c.key]) | st.sampled_from(HEADERS)) for c in columns]]
    if draw(st.booleans()):
        head = [[c.header("zh") for c in columns], [c.key for c in columns]]
    row = st.lists(st.sampled_from(WORDS) | st.sampled_from(WORDS + HEADERS) | typed, max_size=len(columns))
    return "\n".join(",".join(cells) for cells in [*head, *draw(st.lists(row, max_size=4))])


@bounded
@given(tables())
def test_any_table(text):
    attempt(text)


@bounded
@given(st.binary(max_size=60) | typed)
def test_any_bytes(content):
    attempt(content)


WORKBOOKS = [(SAMPLES / "survey.xls").read_bytes(), workbook({"s": [["构件", "含水率"], ["B1", 12]]})]


@bounded
@given(st.sampled_from([0, 1]), st.lists(st.tuples(st.integers(0, 10**5), st.integers(0, 255)), max_size=4))
def test_a_damaged_workbook(which, damage):
    content = bytearray(WORKBOOKS[which])
    for position, byte in damage:
        content[position % len(content)] = byte
    attempt(bytes(content))
