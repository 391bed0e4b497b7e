"""What became of each row, and the boxes that correct the columns and the classes of stock."""

from collections.abc import Mapping
from itertools import groupby

import pandas as pd
import streamlit as st

from lrp_core.basics.words import listed
from lrp_core.formats.accounts import Account
from lrp_core.formats.choices import UNUSED, Imported
from lrp_core.formats.tables.kinds import KINDS
from lrp_core.formats.vocabulary.headings import ROLES
from lrp_core.formats.vocabulary.stock import CLASSES, SPECIES
from lrp_core.ui.importing.questions import Answers
from lrp_core.ui.text import plain

_MOST_BOXES = 48
_CLASS_NAMES = {name: f"{name} ({stock.units:g} units)" for name, stock in CLASSES.items()}
_CLASS_NAMES |= {stock.name: f"{stock.name}, any kind" for stock in SPECIES.values()}


def show_accounts(found: Imported) -> None:
    for kind, accounts in groupby(found.accounts, key=lambda account: account.kind):
        st.markdown(f"{KINDS[kind].label}. **{' '.join(account.sentence() for account in accounts)}**")
    rows = [(each.number, each.fate, each.why) for account in found.accounts for each in account.left_out]
    odd = [cell for account in found.accounts for cell in account.odd_cells]
    if rows or odd:
        with st.expander("All that was left out, and why"):
            if rows:
                columns = [found.accounts[0].row_noun.capitalize(), "What it is", "Why"]
                st.dataframe(pd.DataFrame(rows, columns=columns), hide_index=True)
            if odd:
                st.dataframe(pd.DataFrame({"Cells read as blank": odd}), hide_index=True)


def ask_about_stock(found: Imported, answers: Answers) -> None:
    if unknown := found.unknown_stock:
        what = f"What kind of animal are {plain(listed(unknown))}? The file does not say."
        st.warning(f"{what} Answer for them all, or for each under *Correct how it was read*.", icon=":material/help:")
        answers.ask("species", placeholder="Choose")


def offer_corrections(found: Imported, answers: Answers) -> None:
    if not found.accounts:
        return
    with st.expander("Correct how it was read"):
        if found.accounts[0].row_noun == "row":
            answers.ask("table", found)
        offer_columns(found.accounts, answers)
        if found.classes:
            st.markdown("**Classes of stock**")
            _offer_boxes("classes", found.classes, _CLASS_NAMES, answers)
        answers.offer_to_forget()


def offer_columns(accounts: list[Account], answers: Answers) -> None:
    for account in {each.place: each for each in accounts if KINDS[each.kind].roles and each.roles}.values():
        st.markdown("**What each column is**")
        names = {UNUSED: "Not used"} | {role: ROLES[role].label for role in KINDS[account.kind].roles}
        roles = {heading: role or UNUSED for heading, role in account.roles.items()}
        _offer_boxes("columns", roles, names, answers, account.place)


def _offer_boxes(
    choice: str, chosen: Mapping[str, str | None], names: dict[str, str], answers: Answers, place: str = ""
) -> None:
    with st.container(horizontal=True):
        for label, current in list(chosen.items())[:_MOST_BOXES]:
            key = f"import-{choice}-{answers.file_id}-{place}-{label}-{current}"
            st.selectbox(
                plain(label),
                list(names),
                index=list(names).index(current) if current in names else None,
                format_func=names.__getitem__,
                placeholder="Choose",
                key=key,
                on_change=answers.correct,
                args=(choice, label, key),
                width=220,
            )
    if len(chosen) > _MOST_BOXES:
        st.caption(f"Only the first {_MOST_BOXES} are shown.")
