"""QR codes as vectors. ReportLab's own widget would bring a font of its own into the file."""

from typing import Any

from fieldapp.records.typesetting.paper import Paper


def qr_code(paper: Paper, address: str, x: float, top: float, size: float, border: int = 0) -> None:
    """`size` includes a blank `border`, counted in the code's squares."""
    # Imported late: the barcode package is slow to load.
    from reportlab.graphics.barcode import qrencoder

    code: Any = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(address)
    code.make()
    count = code.getModuleCount()
    square = size / (count + 2 * border)
    path = paper.canvas.beginPath()
    for row in range(count):
        for column in range(count):
            if code.isDark(row, column):
                path.rect(x + (border + column) * square, top - (border + row + 1) * square, square, square)
    paper.canvas.setFillColor("black")
    paper.canvas.drawPath(path, stroke=0, fill=1)
