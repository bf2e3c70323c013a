"""The limits of 4.1.4, the detailing of 4.6 and the anchorage length of 4.5.4. N, mm and MPa."""

from fieldapp.codes.cecs.products import Form
from fieldapp.working import Basis, Expression, Standard, Step, Text, given, step
from fieldapp.working.units import MM, MPA

LIMITS = Standard.CECS.clause("4.1.4")
LEFT_ON = Standard.CECS.clause("commentary 4.1.4", "条文说明4.1.4")
UNLOADING = Standard.CECS.clause("5.2.4")
BOND_LENGTH = Standard.CECS.clause("4.5.4")

_CAP = Text("Greatest gain allowed", "承载力提高幅度上限")
BENDING_CAP = given("η_max", 1.4, title=_CAP, clause=LIMITS)
SHEAR_CAP = given("η_max", 1.3, title=_CAP, clause=LIMITS)
COMPRESSION_CAP = given("η_max", 1.5, title=_CAP, clause=LIMITS)

FLEXURE_LAYERS = {Form.SHEET: 4, Form.PLATE: 2}
SHEAR_LAYERS = 2
WRAP_LAYERS = 4
CARBON_PRESTRAIN = 0.004
NEGLIGIBLE_LOAD_LEFT_ON = 0.3
"""Commentary 4.1.4: as a share of the bare resistance."""

PLATE_THICKNESS, PLATE_WIDTH = 2.0, 200.0
"""3.3.2: the most that a plate should have."""
FILLED_CRACK_WIDTH = 3.0
"""3.1.5: cracks up to this width are filled with paste, wider ones with timber strips."""
LEAST_LAP = 100.0
"""4.6.1, 4.6.4 and 4.6.6."""
LEAST_WRAP_LAYERS = 2
"""4.6.4."""
LEAST_JOINT_LENGTH, LEAST_JOINT_HOOPS = 300.0, 2
"""4.6.5."""
LEAST_SHEET_WIDTH, LONGEST_PIECE = 100.0, 3000.0
"""5.2.16."""


def bond_strength(value: float) -> Step:
    """τ_f of 4.5.4. MPa."""
    return given("τ_f", value, MPA, Text("Bond strength", "界面平均粘结强度"), BOND_LENGTH)


def anchorage_length(stress: Expression, thickness: Expression, tau: Step, basis: Basis) -> Step:
    """4.5.4-1: the mm that develop `stress` (MPa). `thickness` is the FRP's area per mm of bonded width."""
    title = Text("Anchorage length", "锚固长度")
    return step("L_a", stress * thickness / tau + 200, MM, title, BOND_LENGTH, basis)
