"""The one clock. A day is the site's own, whatever zone the server or a tablet is set to."""

from datetime import UTC, date, datetime
from functools import cache
from typing import Annotated
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator

from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

DEFAULT_ZONE = "Asia/Shanghai"
_NO_SUCH_ZONE = Text(
    "Give a time zone by its name, such as Asia/Shanghai or Europe/London.",
    "请填写时区名称，例如 Asia/Shanghai（北京时间）或 Europe/London。",
)


def now() -> datetime:
    return datetime.now(UTC)


def on_site(at: datetime, zone: str) -> datetime:
    return at.astimezone(ZoneInfo(zone))


def today_in(zone: str) -> date:
    return on_site(now(), zone).date()


@cache
def _zones() -> dict[str, str]:
    """Without what only some machines have, or no browser knows."""
    return {name.casefold(): name for name in available_timezones() - {"localtime", "Factory"}}


def _known(typed: str) -> str:
    if typed.casefold() not in _zones():
        raise Refusal(_NO_SUCH_ZONE)
    return _zones()[typed.casefold()]


TimeZone = Annotated[str, AfterValidator(_known)]
