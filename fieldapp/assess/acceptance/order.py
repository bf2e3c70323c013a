"""Which tests are of the FRP that is there now, and not of work that came later or was done again."""

import datetime
from collections import defaultdict
from collections.abc import Sequence

from fieldapp.survey.site_work.pull_off import PullOffGroup
from fieldapp.survey.site_work.site_log import BaseLog, BondingLog

_Owner = tuple[str | None, str | None]
_THE_PROJECT: _Owner = (None, None)


class DaysOfWork:
    """The days on which each member or joint was bonded. A closed log counts: its work was done."""

    def __init__(self, logs: Sequence[BaseLog]) -> None:
        by_owner: dict[_Owner, list[BaseLog]] = defaultdict(list)
        for log in logs:
            by_owner[log.member, log.joint].append(log)
        self._days = {owner: days for owner, own in by_owner.items() if (days := _days_bonded(own))}

    def were_over_by(self, group: PullOffGroup) -> bool:
        """A group that names no member may be on any, so none may have been bonded again since.

        A missing date or log is an obstacle of its own.
        """
        tested = group.date
        owner = (group.member, group.joint)
        places = [days for each, days in self._days.items() if owner in (each, _THE_PROJECT)]
        if tested is None or not places:
            return True
        begun = [days for days in places if min(days) < tested]
        return bool(begun) and all(max(days) < tested for days in begun)


def _days_bonded(logs: Sequence[BaseLog]) -> list[datetime.date]:
    """A dolly is glued to sheet or plate, so later rods outdate its test only if they replace that."""
    bonded = [log for log in logs if isinstance(log, BondingLog) or log.retest_of]
    return [log.date for log in bonded or logs if log.date]
