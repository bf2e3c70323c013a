"""One description of each sketch, drawn as SVG on pages and as vectors in PDFs."""
