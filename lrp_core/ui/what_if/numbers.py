"""The table behind an answer, and buttons to download it."""

import re
from typing import Any

import pandas as pd
import streamlit as st

from lrp_core.formats.exports.spreadsheets import csv_bytes, excel_bytes
from lrp_core.ui.download import offer_file
from lrp_core.ui.state import measures


def in_own_measures(metric: pd.DataFrame) -> pd.DataFrame:
    own = measures()
    money = [name for name in metric.select_dtypes("float") if re.search("cost|money", name, re.IGNORECASE)]
    return own.table(metric).rename(columns={name: own.priced(name) for name in money})


def show_numbers(name: str, metric: pd.DataFrame) -> None:
    table = in_own_measures(metric)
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
