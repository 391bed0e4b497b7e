"""Other programs' files. `upload.read_upload` reads them all; `workbook` and `exports` write them."""
