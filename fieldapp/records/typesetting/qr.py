"""QR codes as vectors. ReportLab's own widget would bring a font of its own into the file."""

from typing import Any

from fieldapp.records.typesetting.paper import Paper

_QUIET_SQUARES = 4


def qr_code(paper: Paper, address: str, x: float, top: float, size: float, border: int = 0) -> None:
    """`size` includes a blank `border`, counted in the code's squares."""
    count, dark = _squares(address)
    square = size / (count + 2 * border)
    path = paper.canvas.beginPath()
    for row, column in dark:
        path.rect(x + (border + column) * square, top - (border + row + 1) * square, square, square)
    paper.canvas.setFillColor("black")
    paper.canvas.drawPath(path, stroke=0, fill=1)


def qr_svg(address: str) -> str:
    """For a page: black on white, with its blank border, and as large as its place."""
    count, dark = _squares(address)
    side = count + 2 * _QUIET_SQUARES
    path = "".join(f"M{column + _QUIET_SQUARES} {row + _QUIET_SQUARES}h1v1h-1z" for row, column in dark)
    return (
        f'<svg viewBox="0 0 {side} {side}" shape-rendering="crispEdges">'
        f'<rect width="{side}" height="{side}" fill="#fff"/><path d="{path}" fill="#000"/></svg>'
    )


def _squares(address: str) -> tuple[int, list[tuple[int, int]]]:
    """How many squares a side has, and the row and column of each dark one."""
    # Imported late: the barcode package is slow to load.
    from reportlab.graphics.barcode import qrencoder

    code: Any = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(address)
    code.make()
    side = range(code.getModuleCount())
    return len(side), [(row, column) for row in side for column in side if code.isDark(row, column)]
