"""Telling whoever waits at the terminal how far a large backup has come."""

import logging

from fieldapp.working import Text

LARGE_BYTES = 128 * 2**20
_log = logging.getLogger(__name__)


class Meter:
    """A line at the start and for each tenth. It has both languages, as an upgrade starts unasked."""

    def __init__(self, doing: Text, total_bytes: int) -> None:
        self.done = 0
        self._doing = doing
        self._total = total_bytes
        self._tenths = -1
        self.reach(0)

    def reach(self, done_bytes: int) -> None:
        self.done = done_bytes
        if self._total > LARGE_BYTES and (tenths := 10 * done_bytes // self._total) > self._tenths:
            self._tenths = tenths
            _log.warning("%s / %s: %d %%", self._doing.en, self._doing.zh, 10 * tenths)

    def leave(self, share: float) -> None:
        self.reach(round(self._total * (1 - share)))
