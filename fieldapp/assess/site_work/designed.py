"""What the design asks the site to do to a member or joint."""

from fieldapp.codes.cecs.products import Form
from fieldapp.survey import Survey
from fieldapp.survey.members.frp import Bonded, Embedded, Sheets
from fieldapp.survey.members.joint import Joint
from fieldapp.survey.members.member import Member
from fieldapp.survey.site_work.site_log import AnyLog, EmbeddedLog, PlateLog, SheetLog


def surface_schemes_of(subject: Member | Joint | None) -> list[Sheets]:
    return [scheme for scheme in (subject.schemes if subject else ()) if isinstance(scheme, Sheets)]


def log_for(scheme: Bonded, survey: Survey) -> type[AnyLog]:
    """The kind of site log that records this scheme."""
    if isinstance(scheme, Embedded):
        return EmbeddedLog
    return SheetLog if survey.material_of(scheme.product).form is Form.SHEET else PlateLog
