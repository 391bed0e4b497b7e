"""The sidebar: which farm is open, and the way to every page."""

import streamlit as st

from lrp_core.farm.editing.made_up import has_made_up_land
from lrp_core.ui.state import saved_farm
from lrp_core.ui.text import plain
from lrp_core.ui.visitor import link_parameters

# Section, then each page's label, script and icon.
SECTIONS = {
    "": (
        ("Plan", "app.py", "route"),
        ("Yard", "pages/11_Yard.py", "checklist"),
        ("My farms", "pages/10_My_farms.py", "folder_open"),
        ("New farm", "pages/14_New_farm.py", "add"),
    ),
    "Your farm": (
        ("Map", "pages/1_Map.py", "map"),
        ("Farm", "pages/2_Farm.py", "grid_view"),
        ("Herd", "pages/3_Herd.py", "pets"),
        ("Grass", "pages/12_Grass.py", "grass"),
        ("Policies", "pages/4_Policies.py", "rule"),
        ("Import and export", "pages/9_Import.py", "upload_file"),
    ),
    "What if": (
        ("Herd size", "pages/5_Herd_size.py", "trending_up"),
        ("Scenarios", "pages/6_Scenarios.py", "compare_arrows"),
        ("Schemes", "pages/7_Schemes.py", "account_balance"),
        ("Real year", "pages/13_Real_year.py", "history"),
    ),
    "For a class": (("Learn", "pages/8_Learn.py", "school"),),
}
_PAGES = {label: (script, icon) for pages in SECTIONS.values() for label, script, icon in pages}


def link_to(name: str, label: str | None = None) -> None:
    """A link to the page with this name in the sidebar."""
    script, icon = _PAGES[name]
    st.page_link(script, label=label or name, icon=f":material/{icon}:", query_params=link_parameters())


def go_to(name: str) -> None:
    st.switch_page(_PAGES[name][0])


def show_navigation() -> None:
    for section, pages in SECTIONS.items():
        with st.container(gap="xxsmall"):
            if section:
                st.caption(section)
            for name, _, _ in pages:
                link_to(name)


def show_farm_name() -> None:
    saved = saved_farm()
    note = "A made-up sample" if saved.sample else "All changes saved"
    if has_made_up_land(saved.farm):
        note = "Saved · made-up fields"
    st.markdown(f"**{plain(saved.farm.name.strip())}**  \n:small[:gray[{note}]]")
