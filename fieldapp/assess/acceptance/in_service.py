"""3.5.9: when strengthened work is next inspected. Needs no structural assessment."""

import datetime

from fieldapp.codes.cecs.in_service import first_inspection_years, years_after
from fieldapp.survey import Survey
from fieldapp.survey.members.member import Member
from fieldapp.survey.site_work.site_log import BaseLog
from fieldapp.survey.site_work.work_inspection import InService


def next_inspection(survey: Survey) -> datetime.date | None:
    """The earliest date that any logged work falls due. None until a site log is dated."""
    return min((_due(log, log.date, survey) for log in survey.site_logs if log.date), default=None)


def _due(log: BaseLog, bonded: datetime.date, survey: Survey) -> datetime.date:
    subject = survey.owner_of(log)
    outdoor = log.outdoor or (isinstance(subject, Member) and "outdoor" in subject.conditions)
    longest = first_inspection_years(outdoor=outdoor)
    interval = survey.project.inspection_interval_years or longest
    visits = (*survey.attached_to(subject, InService), *survey.attached_to(None, InService))
    days = (visit.date for visit in visits if visit.works_normally)
    sound = [day for day in days if day and bonded < day <= survey.project.today]
    return years_after(max(sound), interval) if sound else years_after(bonded, min(interval, longest))
