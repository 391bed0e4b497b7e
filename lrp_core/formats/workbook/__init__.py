"""The whole farm as one Excel workbook."""
