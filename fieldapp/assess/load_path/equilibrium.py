"""A beam's statics written out, so that a reaction, shear or moment can be followed by hand.

The supports are A, B and C, at x_A, x_B and x_C from the start of the timber, and R_A, R_B and R_C are their
reactions. l is the timber's length, a_i the place of the i-th point load, and x that of a section.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fieldapp.survey.members.member import Member
from fieldapp.working import Expression, Step, Text, given, step, total
from fieldapp.working.units import Unit

SUPPORT_LETTERS = "ABC"
_MIDDLE = Text(
    "{title}, from the condition that the beam does not deflect there", "{title}（由该处挠度为零的条件求得）"
)


class LineLoad(NamedTuple):
    load: Step
    start: float
    end: float
    """Each is an end of the member or a support."""


class PointForce(NamedTuple):
    load: Step
    x: float
    number: int | str


class FreeBody:
    """Places are given in mm. `length_unit` is what they are written in, each being `mm_per_unit` long."""

    def __init__(
        self,
        member: Member,
        lines: Sequence[LineLoad],
        points: Sequence[PointForce],
        length_unit: Unit,
        mm_per_unit: float = 1.0,
    ) -> None:
        self._supports = member.supports_mm
        self._lines = lines
        self._points = points
        self._unit = length_unit
        self._scale = mm_per_unit
        names = {x: f"x_{letter}" for x, letter in zip(self._supports, SUPPORT_LETTERS, strict=False)}
        self._names = names | {member.length_mm: "l"}

    def reactions(self, symbol: str, unit: Unit, title: Text, middle: float = 0.0) -> list[Step]:
        """`symbol` and `title` have a field for the support's letter.

        `middle` is the middle reaction of two spans, which equilibrium alone does not give.
        """

        def worked(letter: str, formula: Expression) -> Step:
            return step(symbol.format(letter=letter), formula, unit, title.format(letter=letter))

        if len(self._supports) == 1:
            return [worked("A", _sum(list(self._forces())))]
        if len(self._supports) == 2 and self._is_symmetrical():
            first = worked("A", _sum(list(self._forces())) / 2)
            return [first, worked("B", first)]
        if len(self._supports) == 2:
            return [worked("A", self.at_an_end(0, None)), worked("B", self.at_an_end(1, None))]
        known = given(symbol.format(letter="B"), middle, unit, _MIDDLE.format(title=title.format(letter="B")))
        return [worked("A", self.at_an_end(0, known)), known, worked("C", self.at_an_end(2, known))]

    def at_an_end(self, support: int, middle: Step | None) -> Expression:
        """By moments about the support at the other end."""
        is_first = support == 0
        pivot = self._supports[-1 if is_first else 0]
        about = self._place(pivot)

        def arm(place: Expression | None) -> Expression:
            return _between(place, about) if is_first else _between(about, place)

        moments = [line.load * self._length(line) * arm(self._centre(line)) for line in self._lines]
        moments += [point.load * arm(self._at(point)) for point in self._points if point.x != pivot]
        moment = _sum(moments)
        if middle:
            moment -= middle * arm(self._place(self._supports[1]))
        return moment / arm(self._place(self._supports[support]))

    def moment(self, x: float, reactions: Sequence[Step]) -> Expression:
        """Sagging, from the forces before x. A cantilever's is hogging, from those beyond it."""
        section = self._length_step("x", x)
        if len(self._supports) == 1:
            beyond = [line.load * (self._end(line) - section) ** 2 / 2 for line in self._lines]
            beyond += [p.load * (self._at(p) - section) for p in self._points if p.x > x]
            return _sum(beyond)
        held = zip(reactions, self._supports, strict=False)
        upward = [reaction * _between(self._place(at), section) for reaction, at in held if at < x]
        downward = [point.load * (section - self._at(point)) for point in self._points if point.x < x]
        for line in self._lines:
            if line.end < x:
                downward.append(line.load * self._length(line) * (section - self._centre(line)))
            elif line.start < x:
                downward.append(line.load * _between(self._place(line.start), section) ** 2 / 2)
        return _difference(upward, downward)

    def shear(self, x: float, reactions: Sequence[Step], *, before: bool) -> Expression:
        """Just after x, or just before it."""
        section = self._length_step("x", x)

        def is_passed(at: float) -> bool:
            return at < x or (at == x and not before)

        if len(self._supports) == 1:
            beyond = [line.load * (self._end(line) - section) for line in self._lines]
            return _sum([*beyond, *(point.load for point in self._points if not is_passed(point.x))])
        upward = [reaction for reaction, at in zip(reactions, self._supports, strict=False) if is_passed(at)]
        downward: list[Expression] = [point.load for point in self._points if is_passed(point.x)]
        for line in self._lines:
            if line.start < x:
                end = self._end(line) if line.end < x else section
                downward.append(line.load * _between(self._place(line.start), end))
        return _difference(upward, downward)

    def _is_symmetrical(self) -> bool:
        twice_the_middle = self._supports[0] + self._supports[-1]
        loads = [(line.start, line.end, line.load.value) for line in self._lines]
        loads += [(point.x, point.x, point.load.value) for point in self._points]
        mirrored = [(twice_the_middle - end, twice_the_middle - start, load) for start, end, load in loads]

        def alike(listed: list[tuple[float, float, float]]) -> list[list[str]]:
            return sorted([f"{figure + 0.0:.9g}" for figure in load] for load in listed)

        return alike(loads) == alike(mirrored)

    def _forces(self) -> Iterator[Expression]:
        yield from (line.load * self._length(line) for line in self._lines)
        yield from (point.load for point in self._points)

    def _length_step(self, symbol: str, mm: float) -> Step:
        return given(symbol, mm / self._scale, self._unit)

    def _place(self, x: float) -> Step | None:
        """None at the start, which needs no symbol."""
        return self._length_step(self._names[x], x) if x else None

    def _at(self, point: PointForce) -> Step:
        return self._length_step(f"a_{point.number}", point.x)

    def _end(self, line: LineLoad) -> Step:
        return self._length_step(self._names[line.end], line.end)

    def _length(self, line: LineLoad) -> Expression:
        return _between(self._place(line.start), self._end(line))

    def _centre(self, line: LineLoad) -> Expression:
        start = self._place(line.start)
        return (start + self._end(line) if start else self._end(line)) / 2


def _between(start: Expression | None, end: Expression | None) -> Expression:
    if end is None:
        return _sum([]) if start is None else -start
    return end if start is None else end - start


def _sum(terms: Sequence[Expression]) -> Expression:
    return total(terms) if terms else given("0", 0)


def _difference(upward: Sequence[Expression], downward: Sequence[Expression]) -> Expression:
    if not upward:
        return -_sum(downward) if downward else _sum([])
    return _sum(upward) - _sum(downward) if downward else _sum(upward)
