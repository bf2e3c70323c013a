"""The bill of quantities of one member, one joint or a whole project."""

from collections.abc import Iterable

from fieldapp.assess.retrofit.carpentry.repairs import repair_list
from fieldapp.assess.retrofit.carpentry.treatment import is_to_be_replaced
from fieldapp.assess.retrofit.quantities import Quantity, frp_quantities, summed
from fieldapp.survey import Survey
from fieldapp.survey.members.subjects import AnySubject


def bill_of(subjects: Iterable[AnySubject], survey: Survey) -> list[Quantity]:
    """The FRP as designed, then the repairs whose extent was measured."""
    frp: list[Quantity] = []
    repairs: list[Quantity] = []
    for subject in subjects:
        if not is_to_be_replaced(subject):
            frp += frp_quantities(subject, survey)
        repairs += [repair.quantity for repair in repair_list(subject, survey) if repair.quantity]
    return summed([*frp, *repairs])
