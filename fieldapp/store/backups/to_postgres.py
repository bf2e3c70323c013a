"""Moving an installation from SQLite to PostgreSQL."""

import json
from pathlib import Path

from fieldapp.store.backups.restoring import set_aside
from fieldapp.store.backups.transfer import copy_installation
from fieldapp.store.installation.engines import SETTINGS_FILE, SQLITE_FILE, connected
from fieldapp.store.installation.files import write_private
from fieldapp.store.installation.locks import gate, refuse_if_in_use
from fieldapp.store.installation.schema import restructuring, stamp_of
from fieldapp.survey import BadInput
from fieldapp.working import Text

_NO_SQLITE = Text("{folder} has no SQLite database to move.", "{folder} 中没有可迁移的 SQLite 数据库。")
_NOT_EMPTY = Text(
    "That PostgreSQL database already holds fieldapp data. Nothing was changed. Name an empty one.",
    "该 PostgreSQL 数据库中已有 fieldapp 数据，未作任何改动。请指定一个空数据库。",
)


def move_to_postgres(folder: Path, url: str) -> tuple[int, Path]:
    """All or nothing. Returns the number of rows moved, and where the SQLite database now is."""
    if not (folder / SQLITE_FILE).exists():
        raise BadInput(_NO_SQLITE.format(folder=folder))
    with gate(folder):
        refuse_if_in_use(folder)
        with (
            connected(folder, None) as sqlite,
            connected(folder, url) as postgres,
            sqlite.connect() as source,
            restructuring(postgres) as target,
        ):
            if stamp_of(target):
                raise BadInput(_NOT_EMPTY)
            rows = copy_installation(source, target)
        setting = f"database_url = {json.dumps(url, ensure_ascii=False)}\n"
        write_private(folder / SETTINGS_FILE, setting.encode())
        return rows, set_aside(folder, "postgresql")
