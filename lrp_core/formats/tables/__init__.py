"""Read tables as people type them: CSV files, workbooks, paddock lists and trip hours."""
