"""Writing an expression out: as plain text, with sub- and superscript tags, or as MathML."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape

from fieldapp.working.expression import Operation, Step, Term
from fieldapp.working.rounding import DIGITS, rounded

_SUM, _QUOTIENT, _PRODUCT, _POWER, _ATOM = range(5)
_Written = tuple[str, int]
"""A piece of notation and how tightly it binds."""


class Notation:
    """Plain text on one line. Subclasses change how the pieces look."""

    stacks_fractions = False

    def __init__(self) -> None:
        # A working prints most of its symbols and values several times.
        self.symbol = lru_cache(maxsize=1024)(self._symbol)
        self._value = lru_cache(maxsize=1024)(self._figure)

    def equation(self, line: Step, digits: int = DIGITS) -> list[str]:
        """Symbol, formula, substituted numbers and result, less any that repeats its neighbour."""
        parts = [self.symbol(line.symbol)]
        if line.formula is not None:
            parts.append(self._write(line.formula, numbers=False)[0])
            if isinstance(line.formula, Operation):
                parts.append(self._write(line.formula, numbers=True)[0])
        parts.append(self.result(line, digits))
        return list(dict.fromkeys(parts))

    def result(self, line: Step, digits: int = DIGITS) -> str:
        return self._value(line.in_unit, digits)[0] + (self.unit(line.unit.name) if line.unit.name else "")

    def _symbol(self, symbol: str) -> str:
        """A limit's square brackets stand outside its subscript."""
        if symbol.startswith("[") and symbol.endswith("]"):
            return self.brackets(self.symbol(symbol[1:-1]), "[]")
        base, _, subscript = symbol.partition("_")
        return self.letter(base, subscript)

    def letter(self, base: str, subscript: str) -> str:
        return f"{base}_{subscript}" if subscript else base

    def number(self, figures: str) -> str:
        return figures

    def unit(self, name: str) -> str:
        return f" {name}"

    def operator(self, sign: str) -> str:
        return {"+": " + ", "−": " − ", "×": " × ", "/": " / ", ",": ", "}.get(sign, sign)

    def negative(self, inner: str) -> str:
        return f"−{inner}"

    def brackets(self, inner: str, pair: str = "()") -> str:
        return f"{pair[0]}{inner}{pair[1]}"

    def fraction(self, above: str, below: str) -> str:
        return f"{above}{self.operator('/')}{below}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def root(self, inner: str) -> str:
        return f"√{self.brackets(inner)}"

    def _figure(self, value: float, digits: int = DIGITS) -> _Written:
        if value < 0:
            return self.negative(self._value(-value, digits)[0]), _SUM
        if value and not 1e-4 <= value < 1e6:
            figures, exponent = f"{value:.11e}".split("e")
            tens = self.power(self.number("10"), self._value(int(exponent))[0])
            return self.number(rounded(float(figures), digits)) + self.operator("×") + tens, _PRODUCT
        return self.number(rounded(value, digits)), _ATOM

    def _write(self, term: Term, numbers: bool) -> _Written:
        if isinstance(term, Operation):
            operands = [self._write(operand, numbers) for operand in term.operands]
            if term.name in "+-*/^":
                return self._infix(term.name, operands, numbers)
            return self._function(term.name, operands)
        if isinstance(term, Step):
            return self._value(term.value) if numbers else (self.symbol(term.symbol), _ATOM)
        return self._value(float(term), digits=6)

    def _bound(self, operand: _Written, binding: int) -> str:
        return operand[0] if operand[1] >= binding else self.brackets(operand[0])

    def _infix(self, name: str, operands: Sequence[_Written], numbers: bool) -> _Written:
        left = operands[0]
        right = operands[-1]
        if name == "+":
            return self.operator("+").join(written for written, _ in operands), _SUM
        if name == "-":
            return left[0] + self.operator("−") + self._bound(right, _QUOTIENT), _SUM
        if name == "*":
            sign = self.operator("×" if numbers else "·")
            return self._bound(left, _PRODUCT) + sign + self._bound(right, _PRODUCT), _PRODUCT
        if name == "^":
            exponent = right[0] if self.stacks_fractions else self._bound(right, _ATOM)
            return self.power(self._bound(left, _ATOM), exponent), _POWER
        if self.stacks_fractions:
            return self.fraction(left[0], right[0]), _POWER
        return self.fraction(self._bound(left, _PRODUCT), self._bound(right, _POWER)), _QUOTIENT

    def _function(self, name: str, operands: Sequence[_Written]) -> _Written:
        inner = self.operator(",").join(written for written, _ in operands)
        if name == "neg":
            return self.negative(self._bound(operands[0], _PRODUCT)), _SUM
        if name == "abs":
            return self.brackets(inner, "||"), _ATOM
        if name == "sqrt":
            return self.root(inner), _POWER
        return self.symbol(name) + (self.brackets(inner) if operands else ""), _ATOM


class Tagged(Notation):
    """One line with <sub> and <sup>, which both HTML and ReportLab paragraphs read."""

    def letter(self, base: str, subscript: str) -> str:
        return escape(base, False) + (f"<sub>{escape(subscript, False)}</sub>" if subscript else "")

    def unit(self, name: str) -> str:
        return " " + escape(name).replace("⁴", "<sup>4</sup>")

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"


class MathML(Notation):
    """The inside of a <math> element."""

    stacks_fractions = True

    def letter(self, base: str, subscript: str) -> str:
        letter = f"<mi>{escape(base)}</mi>"
        return f"<msub>{letter}<mtext>{escape(subscript)}</mtext></msub>" if subscript else letter

    def number(self, figures: str) -> str:
        return f"<mn>{figures}</mn>"

    def unit(self, name: str) -> str:
        return f"<mtext>&nbsp;{escape(name)}</mtext>"

    def operator(self, sign: str) -> str:
        return f"<mo>{sign}</mo>"

    def negative(self, inner: str) -> str:
        return f"<mrow><mo>−</mo>{inner}</mrow>"

    def brackets(self, inner: str, pair: str = "()") -> str:
        return f"<mrow><mo>{pair[0]}</mo>{inner}<mo>{pair[1]}</mo></mrow>"

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac><mrow>{above}</mrow><mrow>{below}</mrow></mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup><mrow>{base}</mrow><mrow>{exponent}</mrow></msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"


PLAIN = Notation()
TAGGED = Tagged()
MATHML = MathML()
