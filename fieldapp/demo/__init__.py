"""The demo project: a fictitious temple hall."""

from fieldapp.demo.drills import drill_files
from fieldapp.demo.hall import demo_files, demo_survey
from fieldapp.demo.issued import issue_demo_records
from fieldapp.store.entries.drills import examine_trace
from fieldapp.store.entries.merging import merge_survey
from fieldapp.store.entries.photos import examine, keep
from fieldapp.store.installation.database import Database
from fieldapp.store.people.projects import NewProject, add_project, adopt_orphans, find_project

CODE = "demo"


def install_demo(database: Database) -> bool:
    """Add the project `demo` for the administrators. False if it was there already; it is then left alone."""
    with database.session() as session:
        is_new = find_project(session, CODE) is None
        if is_new:
            survey = demo_survey()
            project = add_project(session, NewProject(name=survey.project.name, code=CODE), None)
            for content in demo_files():
                keep(session, examine(content))
            for content in drill_files():
                keep(session, examine_trace(content)[0])
            session.commit()
            merge_survey(session, project, None, survey)
            issue_demo_records(session, project)
        adopt_orphans(session)
    return is_new
