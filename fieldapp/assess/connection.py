"""Connection in, finding out."""

from fieldapp.survey import Survey
from fieldapp.survey.connection import Connection
from fieldapp.working import Finding


def assess_connection(item: Connection, survey: Survey) -> Finding:
    return Finding(id=item.id, checks=())
