"""Where a value comes from: its document, its clause and how far we follow the print."""

from dataclasses import dataclass

from fieldapp.working.text import Choice, Text


class Basis(Choice):
    """From the closest to the print to the furthest."""

    PRINTED = "as_printed", "as printed", "按原文"
    CHECKED = "checked", "checked by an engineer", "经工程师核对"
    """A recalled figure that the project's engineer has compared with a printed copy."""
    CORRECTED = "corrected", "corrected", "已校正"
    MECHANICS = "mechanics", "mechanics", "按力学原理"
    PROVISIONAL = "provisional", "provisional", "暂定"


class Standard(Choice):
    GB50005 = "GB50005-2003", "GB 50005-2003"
    GBJ5 = "GBJ5-88", "GBJ 5-88"
    CECS = "CECS-draft", "CECS draft", "CECS 规程草案"
    NITU = "NiTU122-55", "НиТУ 122-55"
    TEXTBOOK = "textbook-1950s", "1950s textbook", "《木結構設計》"
    GB50009 = "GB50009-2012", "GB 50009-2012"
    GB55001 = "GB55001-2021", "GB 55001-2021"
    GB50005_2017 = "GB50005-2017", "GB 50005-2017"
    GB50165 = "GB50165", "GB/T 50165"
    GB50292 = "GB50292", "GB 50292"
    JGJ125 = "JGJ125-2016", "JGJ 125-2016"

    def clause(self, number: str, zh: str = "") -> "Clause":
        """`clause("5.2.1")`, or with words `clause("table 4.2.7", "表4.2.7")`."""
        return Clause(self, Text(number, zh or number))


@dataclass(frozen=True, slots=True)
class Clause:
    document: Standard
    number: Text

    @property
    def is_recalled(self) -> bool:
        """Nobody here has seen its text, so nothing can follow it "as printed"."""
        return self.document in (Standard.GB50165, Standard.GB50292)

    @property
    def is_second_hand(self) -> bool:
        """Recalled, or seen only in an unofficial copy."""
        return self.is_recalled or self.document in (Standard.GB50009, Standard.GB55001, Standard.JGJ125)

    @property
    def label(self) -> Text:
        name = self.document.label
        return Text(f"{name.en} {self.number.en}".strip(), f"{name.zh} {self.number.zh}".strip())
