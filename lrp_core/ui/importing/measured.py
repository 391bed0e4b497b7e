"""Show a farm walk, or measured growth, before it goes into the farm."""

from datetime import date

import pandas as pd
import streamlit as st

from lrp_core.farm.farm import Farm
from lrp_core.formats.choices import Imported
from lrp_core.holding.grass import Grass


def show_measured(farm: Farm, found: Imported) -> None:
    unit = farm.measures.unit("kg of dry matter a hectare")
    if walk := found.walk:
        usual = (farm.grass or Grass()).cover
        rows = [
            (
                each.name,
                *(
                    round(unit.shown(kg))
                    for kg in (usual if each.cover is None else each.cover, walk.covers[each.name])
                ),
            )
            for each in farm.locations
            if each.name in walk.covers
        ]
        st.caption(f"All the grass, in {unit.label}.")
        st.dataframe(pd.DataFrame(rows, columns=["Field", "Cover until now", "Measured"]), hide_index=True, width=520)
    if growth := found.growth:
        months = [f"{date(2000, month, 1):%b}" for month in range(1, 13)]
        years = growth.years | ({"Mean": tuple(growth.mean)} if len(growth.years) > 1 else {})
        st.caption(f"Growth in {unit.label} a day. A blank was not measured.")
        st.dataframe(unit.shown(pd.DataFrame(years, index=months, dtype=float)).T.round(), placeholder="")
