"""GB 50009-2012 and GB 55001-2021: loads. The figures are from an unofficial transcription."""
