"""Setting the one clock, on a server that keeps UTC."""

import time
from datetime import datetime

import pytest

from fieldapp.survey import clock


@pytest.fixture
def set_clock(monkeypatch):
    """Stops the clock at a time such as "2031-03-04T23:30Z"."""

    def stop_at(moment):
        class Stopped(datetime):
            @classmethod
            def now(cls, tz=None):
                return datetime.fromisoformat(moment).astimezone(tz)

        monkeypatch.setattr(clock, "datetime", Stopped)

    reread = getattr(time, "tzset", lambda: None)  # Windows has none.
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "UTC")
        reread()
        yield stop_at
    reread()
