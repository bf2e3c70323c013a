"""Bad input, said in the user's language and tied to the field that holds it."""

from collections.abc import Sequence
from dataclasses import dataclass

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from fieldapp.working import Language, Text

Path = tuple[str | int, ...]

REQUIRED = Text("This is required.", "此项必填。")
_INVALID = Text("This value is not valid here.", "此处不能使用该值。")
_NUMBER = Text("Enter a finite number.", "请输入有限的数字。")
_WHOLE = Text("Enter a whole number.", "请输入整数。")
_YES_OR_NO = Text("Give true or false.", "请填写 true 或 false。")
_ONE_OF = Text("Choose one of: {expected}.", "应为以下之一：{expected}。")
_GROUP = Text("A group of named values is expected here.", "此处应为一组键值。")
METRES = Text(" Sizes are in millimetres: was this typed in metres?", "尺寸单位为毫米，是否误按米填写？")
MESSAGES = {
    "missing": REQUIRED,
    "string_too_short": REQUIRED,
    "extra_forbidden": Text("Unknown key.", "无法识别的字段。"),
    "greater_than": Text("Must be more than {gt}.", "必须大于 {gt}。"),
    "greater_than_equal": Text("Must be at least {ge}.", "不得小于 {ge}。"),
    "less_than": Text("Must be less than {lt}.", "必须小于 {lt}。"),
    "less_than_equal": Text("Must be at most {le}.", "不得大于 {le}。"),
    "finite_number": _NUMBER,
    "float_type": _NUMBER,
    "int_type": _WHOLE,
    "int_from_float": _WHOLE,
    "bool_type": _YES_OR_NO,
    "bool_parsing": _YES_OR_NO,
    "string_type": Text("Text is expected here.", "此处应为文字。"),
    "string_too_long": Text("Use at most {max_length} characters.", "不得超过 {max_length} 个字符。"),
    "too_long": Text("At most {max_length} are allowed.", "最多 {max_length} 项。"),
    "too_short": Text("At least {min_length} are needed.", "至少需要 {min_length} 项。"),
    "list_type": Text("A list is expected here.", "此处应为列表。"),
    "model_type": _GROUP,
    "model_attributes_type": _GROUP,
    "enum": _ONE_OF,
    "literal_error": _ONE_OF,
    "union_tag_invalid": Text("Choose one of: {expected_tags}.", "应为以下之一：{expected_tags}。"),
    "union_tag_not_found": REQUIRED,
}


class Refusal(ValueError):
    """Raised by a validator. `path` leads from the model being validated to the field at fault."""

    def __init__(self, message: Text, *path: str | int) -> None:
        super().__init__(message.en)
        self.message = message
        self.path = path


@dataclass(frozen=True, slots=True)
class Problem:
    path: Path
    message: Text
    place: Text | None = None
    """The item and field in words, or a sheet, row and column."""

    def describe(self, language: Language) -> str:
        place = self.place(language) if self.place else ".".join(map(str, self.path))
        return f"{place}: {self.message(language)}" if place else self.message(language)


class BadInput(Exception):
    """Input that cannot be used, with everything that is wrong with it."""

    def __init__(self, problems: Sequence[Problem] | Text) -> None:
        self.problems = (Problem((), problems),) if isinstance(problems, Text) else tuple(problems)
        super().__init__(self.describe("en"))

    def describe(self, language: Language) -> str:
        return "\n".join(problem.describe(language) for problem in self.problems)


def problems_of(error: ValidationError, data: object) -> list[Problem]:
    """Pydantic's errors as problems, each with a path into `data`."""
    return [_problem(details, data) for details in error.errors(include_url=False)]


def _problem(details: ErrorDetails, data: object) -> Problem:
    context = details.get("ctx", {})
    path = _without_variant_tags(details["loc"], data, keep_last=details["type"] == "missing")
    if isinstance(refusal := context.get("error"), Refusal):
        path += refusal.path
        message = refusal.message
    else:
        words = {name: _as_list(value) for name, value in context.items()}
        message = MESSAGES.get(details["type"], _INVALID).format(**words)
    if "discriminator" in context:
        path += (context["discriminator"].strip("'"),)
    key = next((key for key in reversed(path) if isinstance(key, str)), "")
    if details["type"] == "greater_than_equal" and key.endswith("_mm") and context["ge"] >= 1:
        message = Text.join([message, METRES], "", "")
    return Problem(path, message, _place(path, data))


def _as_list(value: object) -> object:
    """Pydantic words its lists of choices in English."""
    return value.replace(" or ", ", ").replace("'", "") if isinstance(value, str) else value


def _without_variant_tags(location: Path, data: object, keep_last: bool) -> Path:
    """Pydantic puts a union's tag in the location, though the input has no such key."""
    path: list[str | int] = []
    for position, key in enumerate(location, start=1):
        if (isinstance(data, dict) and key in data) or (isinstance(data, list) and isinstance(key, int)):
            data = data[key]  # type: ignore[index]
            path.append(key)
        elif keep_last and position == len(location):
            path.append(key)
    return tuple(path)


def _place(path: Path, data: object) -> Text:
    """`members[B1].defects[2].x_mm`: items by their id where they have one, else counted from 1."""
    words = ""
    for key in path:
        if isinstance(key, int):
            data = data[key] if isinstance(data, list) and key < len(data) else None
            name = data.get("id") if isinstance(data, dict) else None
            words += f"[{name if isinstance(name, str) else key + 1}]"
        else:
            data = data.get(key) if isinstance(data, dict) else None
            words += f".{key}"
    return Text.same(words.removeprefix("."))
