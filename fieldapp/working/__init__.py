"""What a result is: steps with their formulas, checks, verdicts, clauses and words in two languages."""

from fieldapp.working.checks import Check, Finding, Note, NoteKind, Verdict, worst
from fieldapp.working.expression import (
    PI,
    Expression,
    Step,
    cos,
    given,
    maximum,
    minimum,
    product,
    sin,
    sqrt,
    step,
    tan,
    total,
    working_of,
)
from fieldapp.working.rounding import at_most, less_than, rounded
from fieldapp.working.sources import Basis, Clause, Standard
from fieldapp.working.text import LANGUAGES, Choice, Language, Text, language_named, say

__all__ = [
    "LANGUAGES",
    "PI",
    "Basis",
    "Check",
    "Choice",
    "Clause",
    "Expression",
    "Finding",
    "Language",
    "Note",
    "NoteKind",
    "Standard",
    "Step",
    "Text",
    "Verdict",
    "at_most",
    "cos",
    "given",
    "language_named",
    "less_than",
    "maximum",
    "minimum",
    "product",
    "rounded",
    "say",
    "sin",
    "sqrt",
    "step",
    "tan",
    "total",
    "working_of",
    "worst",
]
