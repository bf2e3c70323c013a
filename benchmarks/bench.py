"""What the benchmarks share: a scratch folder with installations of each size, made once."""

import json
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from benchmarks.palace import Data, palace
from fieldapp.store.entries.merging import merge_survey
from fieldapp.store.installation.database import Database
from fieldapp.store.people.accounts import NewAccount, add_account, random_password
from fieldapp.store.people.projects import NewProject, add_project
from fieldapp.store.results.summaries import forget_other_releases, refresh
from fieldapp.survey import Survey

CODE, USERNAME, PASSWORD = "palace", "engineer", random_password()


@dataclass(frozen=True)
class Bench:
    folder: Path

    def survey_file(self, members: int) -> Path:
        path = self.folder / f"{members}.json"
        if not path.exists():
            path.write_text(json.dumps(palace(members)), encoding="utf-8")
        return path

    def installation(self, members: int, purpose: str = "read", make: Callable[[int], Data] = palace) -> Path:
        """A data folder with the project, assessed. Each `purpose` gets its own."""
        data = self.folder / f"{purpose}-{members}"
        if not data.exists():
            with closing(Database(data)) as database, database.session() as session:
                engineer = add_account(session, NewAccount(username=USERNAME, name="Engineer A"), PASSWORD)
                project = add_project(session, NewProject(name="Palace", code=CODE), engineer)
                merge_survey(session, project, engineer, Survey.read(make(members)))
                forget_other_releases(session)
                refresh(session, project, seconds=3600)
        return data
