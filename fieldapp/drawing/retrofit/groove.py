"""One groove with its bar, enlarged."""

import math

from fieldapp.codes.cecs.products import Form
from fieldapp.drawing.retrofit.paper import FIGURE_SIZE, Scale, dimension, figure, view
from fieldapp.drawing.sketch import FRP, INK, THIN, TIMBER, Circle, Line, Mark, Pen, Sketch, Words, box
from fieldapp.survey.members.frp import Embedded
from fieldapp.working import Text

_FILLER_MM = 5
"""5.3.11: adhesive stops this far from the surface."""
_ADHESIVE = Pen(stroke=INK, fill="#e4e6e3", width=0.4)
_FILLER = Pen(stroke=INK, fill="#cdb588", width=0.4)
_ONE_GROOVE = Text("One groove", "木槽详图")


def groove_detail(scheme: Embedded, form: Form) -> Sketch:
    """With its mouth downwards: the timber, the adhesive, the bar, and the filler that closes it.

    The bar is at half the depth, where the calculation takes it.
    """
    count = scheme.grooves or 1
    area = scheme.area_mm2 / count
    scale = Scale.to_fit(max(scheme.groove_w_mm / count, scheme.groove_d_mm), 60)
    w = scale.points(scheme.groove_w_mm / count)
    d = scale.points(scheme.groove_d_mm)
    if form is Form.ROD:
        bar_depth = 2 * math.sqrt(area / math.pi)
        name = Text("Rod Ø{d}", "纤维筋 Ø{d}").format(d=figure(bar_depth))
    else:
        bar_depth = max(scheme.groove_d_mm - _FILLER_MM, area / (scheme.groove_w_mm / count))
        name = Text("Plate {t} × {d}", "纤维板 {t} × {d}").format(
            t=figure(area / bar_depth), d=figure(bar_depth)
        )
    filler = scale.points(max(0.0, min(_FILLER_MM, (scheme.groove_d_mm - bar_depth) / 2)))
    middle = d / 2
    half = scale.points(bar_depth) / 2
    thickness = scale.points(area / bar_depth)
    bar = (
        Circle((w / 2, middle), half, FRP)
        if form is Form.ROD
        else box((w - thickness) / 2, middle - half, thickness, 2 * half, FRP)
    )
    marks: list[Mark] = [box(-10, -10, w + 20, d + 10, TIMBER), box(0, 0, w, d, _ADHESIVE), bar]
    labels = [((w - 1.5, 2.0), -4.0, Text("Adhesive", "结构胶")), ((w / 2, middle), max(middle, 7.0), name)]
    if filler:
        marks.append(box(0, d - filler, w, filler, _FILLER))
        labels.append(
            (
                (w / 2, d - filler / 2),
                max(d - filler / 2, middle + 11, 18),
                Text("Sawdust filler", "木屑胶泥"),
            )
        )
    for point, y, words in labels:
        marks += [Line((point, (w + 15, y)), THIN), Words((w + 17, y + 2), words, "start", FIGURE_SIZE)]
    marks += dimension((0, d + 13), (w, d + 13), figure(scheme.groove_w_mm / count))
    marks += dimension((-15, 0), (-15, d), figure(scheme.groove_d_mm))
    return view(_ONE_GROOVE, scale, marks, least_width=150)
