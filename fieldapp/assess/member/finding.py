"""A member's finding, with what is needed to draw it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from fieldapp.assess.member.assessment import Assessment
from fieldapp.assess.member.checks.governing import Rated, StationCheck, rated, worst_of
from fieldapp.assess.member.checks.reinforcement import BARE, Mode, Reinforcement
from fieldapp.assess.member.condition.damage import open_repairs
from fieldapp.assess.member.condition.grading import Grading
from fieldapp.assess.member.doubts.entries import dead_share_doubt
from fieldapp.assess.member.doubts.load_path import path_doubts
from fieldapp.assess.member.doubts.no_building import no_building_doubt
from fieldapp.assess.member.model import MemberModel
from fieldapp.assess.member.section.residual import Residual
from fieldapp.assess.rating import Safety, is_dangerous, rating_notes, rating_of, safety_facts
from fieldapp.mechanics.figures import Ring
from fieldapp.survey.members.defects import FOUR_FACES, Crack, Face
from fieldapp.working import Check, Finding, Note, NoteKind, Step

_DIAGRAM_PIECES = 40
_Line = tuple[tuple[float, float], tuple[float, float]]


class SectionView(NamedTuple):
    """In mm from the centre of the original section, z to the right and y upwards."""

    x_mm: float | None
    """None where every loss is taken at one section."""
    original: Ring
    residual: tuple[Ring, ...]
    """Outer rings run anticlockwise and holes clockwise."""
    cracks: tuple[_Line, ...]
    centroid: tuple[float, float]


class Stretch(NamedTuple):
    """A short piece of a diagram, under the load case that governs it. N and N·mm, with γ0."""

    from_mm: float
    to_mm: float
    demand: float
    """The greatest magnitude in the piece."""
    hogging: bool
    intact: float
    bare: float
    resistance: float


@dataclass(frozen=True, kw_only=True)
class MemberFinding(Finding):
    assessment: Assessment
    reinforcement: Reinforcement

    @property
    def grading(self) -> Grading:
        return self.assessment.model.grading

    @property
    def all_notes(self) -> tuple[Note, ...]:
        """What two checks both explain is said once. A note that takes a decision always keeps its key."""
        notes: dict[object, Note] = {}
        for note in super().all_notes:
            notes.setdefault(note.text if note.kind is NoteKind.INFO else note.key, note)
        return tuple(notes.values())

    @cached_property
    def as_found(self) -> tuple[Check, ...]:
        """The checks without FRP, which may govern at other stations than those with it."""
        return self.checks if self.reinforcement is BARE else self.assessment.checks()

    @cached_property
    def section_view(self) -> SectionView:
        """At the damaged station that is most utilised as found."""
        model = self.assessment.model
        stations = (station for mode in self.assessment.modes for station in self.assessment.stations(mode))
        damaged = rated((station for station in stations if station.residual.defects), BARE)
        if damaged:
            station = worst_of(damaged).station
            return self._view(station.residual, station.x_mm)
        return self._view(model.anywhere()[0], None)

    def diagram(self, mode: Mode) -> list[Stretch]:
        """Demand and resistances along the member, for bending or shear. Empty without `loads`."""
        length = self.assessment.model.length
        cuts = (*self.reinforcement.cuts, *(length * n / _DIAGRAM_PIECES for n in range(_DIAGRAM_PIECES)))
        stations = (station for station in self.assessment.stations(mode, cuts) if station.x_mm is not None)
        pieces: dict[float, list[Rated]] = {}
        for each in rated(stations, self.reinforcement):
            pieces.setdefault(each.station.from_mm, []).append(each)
        return [
            Stretch(
                s.from_mm,
                s.to_mm,
                s.demand or 0.0,
                s.hogging,
                s.intact.value,
                s.bare.value,
                credit.resistance.value,
            )
            for s, credit in map(worst_of, pieces.values())
        ]

    def _view(self, residual: Residual, x: float | None) -> SectionView:
        model = self.assessment.model
        section = residual.section
        cracks = [
            defect
            for defect in model.defects
            if isinstance(defect, Crack)
            and (
                x is None
                or defect in residual.defects
                or defect.extent(model.length)[0] <= x <= defect.extent(model.length)[1]
            )
        ]
        lines = (
            _crack_line(residual, crack, face)
            for crack in cracks
            for face in FOUR_FACES
            if crack.face.covers(face)
        )
        centroid = (section.net.z, section.net.y)
        return SectionView(x, section.original.rings()[0], section.net.rings(), tuple(lines), centroid)


def _crack_line(residual: Residual, crack: Crack, face: Face) -> _Line:
    outline = residual.section.outline
    inwards = 1 if face in (Face.LEFT, Face.BOTTOM) else -1
    if not face.is_side:
        y = outline.bounds.bottom if inwards > 0 else outline.bounds.top
        return (outline.z, y), (outline.z, y + inwards * crack.depth_mm)
    y = residual.section.net.y if crack.height_mm is None else crack.height_mm - residual.h / 2
    z = outline.z - inwards * outline.level(y).width / 2
    return (z, y), (z + inwards * crack.depth_mm, y)


def finding_of(assessment: Assessment, reinforcement: Reinforcement = BARE) -> MemberFinding:
    model = assessment.model
    checks = assessment.checks(reinforcement)
    grading = model.grading
    notes = [
        *assessment.notes,
        *dead_share_doubt(model, checks),
        *no_building_doubt(model, checks, assessment.checks_if),
        *path_doubts(model, checks),
        *reinforcement.notes(),
    ]
    facts: dict[str, object] = {"grade": grading.grade.value, "required_grade": grading.required.value}
    if timber := model.timber.timber:
        facts |= {"code": timber.edition.value, "strength_class": timber.strength_class.value}
    if not model.take_down.unknown:
        reactions = model.take_down.reactions
        facts["reactions"] = [
            {"dead_kN": force.dead / 1e3, "live_kN": force.live / 1e3} for force in reactions
        ]
    as_found = _safety(model, checks if reinforcement is BARE else assessment.checks())
    designed = None if reinforcement is BARE else _safety(model, checks)
    facts |= safety_facts(as_found, designed)
    notes += rating_notes(as_found, designed)
    return MemberFinding(
        id=model.member.id,
        checks=checks,
        values=(model.timber.gamma_0, *_design_values(checks)),
        notes=tuple(notes),
        facts=facts,
        assessment=assessment,
        reinforcement=reinforcement,
    )


def _safety(model: MemberModel, checks: tuple[Check, ...]) -> Safety:
    member = model.member
    rating = rating_of(
        checks,
        model.timber.heritage,
        member.rank,
        decided=model.decided,
        needs_repair=bool(open_repairs(member)),
        size_assumed=member.size_assumed,
    )
    return Safety(is_dangerous(checks, member.rank, model.decided), rating)


def _design_values(checks: tuple[Check, ...]) -> list[Step]:
    """Each strength as it is used where its check governs."""
    used = {Mode.BENDING: "f_m", Mode.SHEAR: "f_v", Mode.TENSION: "f_t", Mode.COMPRESSION: "f_c"}
    stations = (check.station for check in checks if isinstance(check, StationCheck))
    return [getattr(station.values, used[station.mode]) for station in stations if station.mode in used]
