"""Show what a file holds, before any farm changes."""

import pandas as pd
import streamlit as st

from lrp_core.basics.words import amount, counted
from lrp_core.estimates.areas import area_of
from lrp_core.formats.choices import Imported
from lrp_core.formats.tables.trips import IMPOSSIBLE
from lrp_core.ui.chart import show_chart
from lrp_core.ui.importing.outlines import outlines_figure
from lrp_core.ui.state import measures

_TALLEST = 388


def preview(found: Imported, key: str) -> list[str]:
    """Returns the names of the locations to leave out."""
    left_out = []
    if any(location.on_map for location in found.locations):
        left, right = st.columns([3, 2])
        with right:
            left_out = _choose_locations(found, key)
        with left:
            show_chart(outlines_figure(found.locations, left_out, _TALLEST + 40), "import-map")
    elif found.locations:
        left_out = _choose_locations(found, key)
    if found.herd:
        groups = [(each.name, each.count, each.units, each.start or "") for each in found.herd]
        table = pd.DataFrame(groups, columns=["Group", "Head", "Livestock units each", "Starts in"])
        _show(table if any(table["Starts in"]) else table.drop(columns="Starts in"))
    if found.work:
        trips = [
            (origin, end, IMPOSSIBLE if hours is None else amount(hours))
            for origin, row in found.work.items()
            for end, hours in row.items()
        ]
        _show(pd.DataFrame(trips, columns=["From", "To", "Hours"]))
    return left_out


def _choose_locations(found: Imported, key: str) -> list[str]:
    names = [location.name for location in found.locations]
    table = pd.DataFrame({"Name": names, "Hectares": [area_of(each) for each in found.locations]})
    table = measures().table(table.astype({"Hectares": float})).round(2)
    if any(each.kind == "building" for each in found.locations):
        table["Kind"] = [each.kind for each in found.locations]
    if found.whole_farm:
        _show(table)
        return []
    doubtful = found.doubtful if len(found.doubtful) < len(names) else {}
    table.insert(0, "Keep", [name not in doubtful for name in names])
    if doubtful:
        table["Why not"] = [doubtful.get(name, "") for name in names]
        table = table.sort_values("Keep", kind="stable")
        st.caption(f"Unticked: {counted(len(doubtful), 'location')} that may not be grazed, or may count ground twice.")
    else:
        st.caption("Untick any ponds, lanes or yards to leave them out.")
    edited = st.data_editor(
        table.reset_index(drop=True),
        hide_index=True,
        disabled=list(table.columns[1:]),
        height=_height(table),
        key=f"import-keep-{key}",
    )
    return list(edited["Name"][~edited["Keep"]])


def _show(table: pd.DataFrame) -> None:
    st.dataframe(table, hide_index=True, height=_height(table))


def _height(table: pd.DataFrame) -> int:
    return min(35 * (len(table) + 1) + 3, _TALLEST)
