"""Chapter 7: how far finished work may stray from its design. Lengths in mm, deviations as built − design."""

from fieldapp.working import Choice, Expression, Step, minimum

NOTCH_DEPTH = 2.0
SHEAR_LENGTH_SHORTFALL = 10.0
BEARING_GAP = 1.0
"""7.3.1."""
LOG_TIP = 5.0
TWIST_PER_METRE = 2.0
JOINT_SPACING = 5.0
CENTRE_LINE_SPACING = 20.0
SUPPORT_OFFSET = 10.0
LEVEL = 5.0
"""Tables 7.2.2, 7.3.5 and 7.4.4, and 7.2.1."""
PILOT_HOLE = (0.8, 0.9)
"""7.3.3: the range of pilot hole ÷ nail diameter."""


class Stock(Choice):
    SQUARE = "square", "Square-sawn beam, column or truss member", "方木的梁、柱和桁架构件"
    LIGHT = "light", "Board, or square-sawn purlin or rafter", "板材构件、方木的檩条和椽条"
    LOG = "log", "Log", "原木构件"


def section_size(stock: Stock) -> float:
    """Table 7.2.2, rows 1 and 2. In mm."""
    return 3.0 if stock is Stock.SQUARE else 2.0


def member_length(deviation: float) -> float:
    """Table 7.2.2, row 4: 10 mm over, 5 mm under."""
    return 10.0 if deviation > 0 else 5.0


def bow(length: Step, stock: Stock) -> Expression:
    """7.2.1(1): members in compression, with or without bending. In mm."""
    return length / (300 if stock is Stock.LOG else 500)


def sideways_bow(length: Step) -> Expression:
    """7.2.1(2): long-span beams. In mm."""
    return length / 200


def cupping(width: Step) -> Expression:
    """7.2.1(3): sawn members. In mm."""
    return 0.015 * width


def bolt_hole_oversize(load_bearing: bool) -> float:
    """7.3.2(1), in mm."""
    return 1.0 if load_bearing else 2.0


def bolt_entry(d: Step) -> Expression:
    """7.3.2(2): spacing where the drill enters. In mm."""
    return minimum(0.2 * d, 2)


def bolt_exit_along(d: Step) -> Expression:
    """7.3.2(2): spacing along the grain where the drill comes out. mm."""
    return 1.0 * d


def bolt_exit_across(d: Step, pack: Step) -> Expression:
    """7.3.2(2): `pack` is the thickness of all the pieces together. In mm."""
    return minimum(0.5 * d, 0.04 * pack)


def nail_entry(d: Step) -> Expression:
    """7.3.3(1), in mm."""
    return 1.0 * d


def overall_size(span: float) -> float:
    """Table 7.3.5, rows 1 and 2: length and height of an assembled structure. In mm."""
    return 10.0 if span <= 15_000 else 15.0


def out_of_plumb(height: Step) -> Expression:
    """Table 7.4.4, row 2. In mm."""
    return 0.005 * height


def strut_shape(length: Step) -> Expression:
    """Table 7.4.4, row 3. In mm."""
    return length / 300
