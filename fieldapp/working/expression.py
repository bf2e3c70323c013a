"""Arithmetic that remembers itself: one expression gives both the number and the printed working.

b, h = given("b", 120, MM), given("h", 240, MM)
modulus = step("W", b * h**2 / 6, MM3)
"""

import math
from collections.abc import Iterable
from functools import reduce

from fieldapp.working.rounding import DIGITS, rounded
from fieldapp.working.sources import Basis, Clause
from fieldapp.working.text import Text
from fieldapp.working.units import ONE, Unit


class Expression:
    __slots__ = ("value",)
    value: float

    def __add__(self, other: "Term") -> "Expression":
        return Operation("+", self.value + float(other), self, other)

    def __radd__(self, other: float) -> "Expression":
        return Operation("+", other + self.value, other, self)

    def __sub__(self, other: "Term") -> "Expression":
        return Operation("-", self.value - float(other), self, other)

    def __rsub__(self, other: float) -> "Expression":
        return Operation("-", other - self.value, other, self)

    def __mul__(self, other: "Term") -> "Expression":
        return Operation("*", self.value * float(other), self, other)

    def __rmul__(self, other: float) -> "Expression":
        return Operation("*", other * self.value, other, self)

    def __truediv__(self, other: "Term") -> "Expression":
        return Operation("/", self.value / float(other), self, other)

    def __rtruediv__(self, other: float) -> "Expression":
        return Operation("/", other / self.value, other, self)

    def __pow__(self, other: "Term") -> "Expression":
        return Operation("^", math.pow(self.value, float(other)), self, other)

    def __neg__(self) -> "Expression":
        return Operation("neg", -self.value, self)

    def __abs__(self) -> "Expression":
        return Operation("abs", abs(self.value), self)

    def __float__(self) -> float:
        return self.value


Term = Expression | float


class Operation(Expression):
    """An operator or function with its operands; with none, a named constant."""

    __slots__ = ("name", "operands")

    def __init__(self, name: str, value: float, *operands: Term) -> None:
        self.name = name
        self.value = float(value)
        self.operands = operands


class Step(Expression):
    """A named value: a line of the working, and a symbol in the lines that use it."""

    __slots__ = ("basis", "clause", "formula", "symbol", "title", "unit")

    def __init__(
        self,
        symbol: str,
        value: float,
        formula: Expression | None,
        unit: Unit,
        title: Text | None,
        clause: Clause | None,
        basis: Basis,
    ) -> None:
        if not math.isfinite(value):
            raise ArithmeticError(f"{symbol} is not a finite number")
        self.symbol = symbol
        self.value = float(value)
        self.formula = formula
        self.unit = unit
        self.title = title
        self.clause = clause
        is_recalled = basis is Basis.PRINTED and clause is not None and clause.is_recalled
        self.basis = Basis.PROVISIONAL if is_recalled else basis

    @property
    def in_unit(self) -> float:
        return self.value / self.unit.size

    def shown(self, digits: int = DIGITS) -> str:
        return f"{rounded(self.in_unit, digits)} {self.unit.name}".rstrip()

    @property
    def label(self) -> Text:
        return Text.same(self.shown())

    def __repr__(self) -> str:
        return f"<{self.symbol} = {self.shown()}>"


def given(
    symbol: str,
    value: float,
    unit: Unit = ONE,
    title: Text | None = None,
    clause: Clause | None = None,
    basis: Basis = Basis.PRINTED,
) -> Step:
    """A measured or tabulated value, in base units. What follows `_` in a symbol is its subscript.

    With a title it gets a line of its own in the working; without, it only appears in formulas.
    """
    return Step(symbol, value, None, unit, title, clause, basis)


def step(
    symbol: str,
    formula: Expression,
    unit: Unit = ONE,
    title: Text | None = None,
    clause: Clause | None = None,
    basis: Basis = Basis.PRINTED,
) -> Step:
    """A computed value, printed as symbol = formula = numbers = result."""
    return Step(symbol, formula.value, formula, unit, title, clause, basis)


PI = Operation("π", math.pi)


def sqrt(term: Term) -> Expression:
    return Operation("sqrt", math.sqrt(term), term)


def minimum(*terms: Term) -> Expression:
    return Operation("min", min(map(float, terms)), *terms)


def maximum(*terms: Term) -> Expression:
    return Operation("max", max(map(float, terms)), *terms)


def sin(degrees: Term) -> Expression:
    return Operation("sin", math.sin(math.radians(degrees)), degrees)


def cos(degrees: Term) -> Expression:
    return Operation("cos", math.cos(math.radians(degrees)), degrees)


def tan(degrees: Term) -> Expression:
    return Operation("tan", math.tan(math.radians(degrees)), degrees)


def total(terms: Iterable[Expression]) -> Expression:
    """The sum of one or more terms, flat however many there are."""
    listed = list(terms)
    return listed[0] if len(listed) == 1 else Operation("+", math.fsum(map(float, listed)), *listed)


def product(terms: Iterable[Expression]) -> Expression:
    """The product of one or more terms."""
    return reduce(Expression.__mul__, terms)


def working_of(*results: Step | None) -> tuple[Step, ...]:
    """Every line that the results rest on, each once and before its first use."""
    lines: dict[tuple[str, float], Step] = {}
    _collect(results, set(), lines)
    return tuple(lines.values())


def steps_behind(*results: Step | None) -> list[Step]:
    """Also the values that only appear in formulas, and have no line of their own."""
    found: dict[Step, None] = {}
    waiting: list[Term | None] = list(results)
    while waiting:
        term = waiting.pop()
        if isinstance(term, Operation):
            waiting += term.operands
        elif isinstance(term, Step) and term not in found:
            found[term] = None
            waiting.append(term.formula)
    return list(found)


def _collect(terms: Iterable[Term | None], seen: set[Step], lines: dict[tuple[str, float], Step]) -> None:
    for term in terms:
        if isinstance(term, Operation):
            _collect(term.operands, seen, lines)
        elif isinstance(term, Step) and term not in seen:
            seen.add(term)
            if term.formula is not None:
                _collect((term.formula,), seen, lines)
            if term.formula is not None or term.title is not None:
                lines.setdefault((term.symbol, term.value), term)
