"""The table behind an answer, and buttons to download it."""

from typing import Any

import pandas as pd
import streamlit as st

from lrp_core.formats.exports.spreadsheets import csv_bytes, excel_bytes
from lrp_core.ui.download import offer_file


def show_numbers(name: str, table: pd.DataFrame) -> None:
    decimals = st.column_config.NumberColumn(format="%,.2f")
    columns: dict[str, Any] = dict.fromkeys(table.select_dtypes("float").columns, decimals)
    if "Date" in table:
        columns["Date"] = st.column_config.DateColumn(format="D MMM YYYY")
    st.dataframe(table, height=min(38 + 35 * len(table), 600), hide_index=True, column_config=columns, placeholder="")
    offer_numbers(name, table)


def offer_numbers(name: str, table: pd.DataFrame) -> None:
    stem = name.lower().replace(" ", "-")
    with st.container(horizontal=True):
        offer_file("Download for Excel", lambda: excel_bytes({name: table}), f"{stem}.xlsx")
        offer_file("Download as CSV", lambda: csv_bytes(table), f"{stem}.csv")
