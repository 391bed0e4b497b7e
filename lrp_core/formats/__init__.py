"""Other programs' files. `upload.read_upload` reads them all; `workbook` and `layout_export` write them."""
