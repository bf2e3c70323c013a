"""What Windows does differently, imitated."""

import mimetypes
import os
import shutil
import subprocess
import sys
import sysconfig
import threading

import pytest
from granian.server import MPServer

from fieldapp.server.running import WakefulEvent
from fieldapp.web import create_app
from tests.support.commands import missing
from tests.support.server import ROOT, Server, Visitor


def test_scripts_keep_their_type_whatever_the_registry_says(tmp_path):
    mimetypes.add_type("text/plain", ".js")
    mimetypes.add_type("text/plain", ".css")
    app = create_app(tmp_path)
    client = app.test_client()
    assert client.get("/static/js/page.js").mimetype == "text/javascript"
    assert client.get("/static/css/base.css").mimetype == "text/css"


def test_the_server_never_waits_so_long_that_ctrl_c_goes_unheard(monkeypatch):
    event = WakefulEvent()
    waits = []

    def wait(self, timeout=None):
        waits.append(timeout)
        if len(waits) == 3:
            self.set()
        return self.is_set()

    monkeypatch.setattr(threading.Event, "wait", wait)
    assert event.wait()
    assert len(waits) >= 3
    assert all(timeout is not None and timeout <= 1 for timeout in waits)
    assert "main_loop_interrupt" in MPServer._serve_loop.__code__.co_names


@pytest.fixture
def gbk(tmp_path):
    """The environment of a real locale with the code page of Chinese Windows."""
    made = shutil.which("localedef") and subprocess.run(
        ["localedef", "-f", "GBK", "-i", "zh_CN", tmp_path / "zh_CN.GBK"], capture_output=True
    )
    if not made or made.returncode:
        missing("No GBK locale can be made here")
    return {"LOCPATH": str(tmp_path), "LC_ALL": "zh_CN.GBK", "PYTHONUTF8": "0"}


def test_the_start_script_works_under_gbk_in_a_folder_with_a_chinese_name(tmp_path, gbk):
    checkout = tmp_path / os.fsdecode("古建筑".encode("gbk"))
    for name in ("fieldapp", "scripts", "static", "templates"):
        shutil.copytree(ROOT / name, checkout / name)
    for name in ("pyproject.toml", "constraints.txt", "README.md"):
        shutil.copy(ROOT / name, checkout)
    server = Server(checkout / "data", cwd=checkout)
    server.command = [sys.executable, "scripts/start.py"]
    # The dependencies are this environment's, so nothing is downloaded. pip reads that 0 as "no isolation".
    offline = {
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "PIP_NO_INDEX": "1",
        "PIP_NO_BUILD_ISOLATION": "0",
    }
    server.environment |= gbk | offline
    with server:
        assert "用户名：admin" in server.output
        assert "/static/css/base.css" in Visitor(server.address).text("/sign-in")
    assert (checkout / "data" / "fieldapp.sqlite3").exists()
