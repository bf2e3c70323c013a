"""The limits on a file's size. Each is well above a palace of 5,000 members and 50,000 observations."""

from dataclasses import dataclass

from fieldapp.survey import BadInput
from fieldapp.working import Text

MB = 1_000_000
_EXCEEDED = Text("{what}: the limit is {most}.", "{what}：上限为 {most}。")


@dataclass(frozen=True)
class Limit:
    most: int
    what: Text
    in_bytes: bool = False

    def __str__(self) -> str:
        return f"{self.most // MB:,} MB" if self.in_bytes else f"{self.most:,}"

    def check(self, count: int) -> None:
        if count > self.most:
            raise self.exceeded()

    def exceeded(self) -> BadInput:
        return BadInput(_EXCEEDED.format(what=self.what, most=str(self)))


FILE_SIZE = Limit(50 * MB, Text("The file is too large", "文件过大"), in_bytes=True)
UPLOAD_SIZE = Limit(200 * MB, Text("The upload is too large", "上传的文件过大"), in_bytes=True)
UNPACKED_WORKBOOK = Limit(
    200 * MB, Text("The workbook unpacks to too much", "工作簿解压后过大"), in_bytes=True
)
UNPACKED_ARCHIVE = Limit(
    50_000 * MB, Text("The archive unpacks to too much", "档案包解压后过大"), in_bytes=True
)
PACKED_FILE = Limit(200 * MB, Text("A file in the archive is too large", "档案包内的文件过大"), in_bytes=True)
PAPERS = Limit(
    2000 * MB,
    Text("The archive's history and records are too large", "档案包内的历史和记录过大"),
    in_bytes=True,
)
PACKED_FILES = Limit(200_000, Text("Too many files are packed in it", "包内文件过多"))
SHEETS = Limit(200, Text("Too many sheets", "工作表过多"))
ROWS = Limit(250_000, Text("Too many rows in a sheet", "工作表行数过多"))
COLUMNS = Limit(500, Text("Too many columns in a sheet", "工作表列数过多"))
CELLS = Limit(10_000_000, Text("Too many cells, counting empty ones", "单元格过多（含空白单元格）"))
XML_ELEMENTS = Limit(
    2_000_000, Text("Too many rows, texts or styles in the workbook", "工作簿中的行、文字或样式过多")
)
NESTING = Limit(20, Text("The JSON is nested too deeply", "JSON 嵌套层数过多"))
GROUPS = Limit(1_000_000, Text("Too many objects and lists in the JSON", "JSON 中的对象和列表过多"))
ITEMS = Limit(
    100_000, Text("Too many members, tests and other numbered items", "构件、试验等带编号的条目过多")
)

PROBLEMS_SHOWN = 100
