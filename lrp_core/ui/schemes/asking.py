"""The widgets that turn a scheme into a question: which farms, and what else to find out."""

from collections.abc import Hashable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from lrp_core.analysis.schemes.costing import Allowance
from lrp_core.analysis.schemes.evaluation import Entrant, SchemeQuery
from lrp_core.analysis.schemes.population import Population, how_drawn
from lrp_core.analysis.schemes.scheme import Scheme
from lrp_core.analysis.schemes.terms import terms_of
from lrp_core.basics.words import counted
from lrp_core.farm.farm import Farm
from lrp_core.formats.farm_sets import farms_in_upload
from lrp_core.resources import sample_farm, sample_paths
from lrp_core.ui.quantity import quantity_input
from lrp_core.ui.schemes.prices import priced
from lrp_core.ui.state import current_farm, measures, saved_farm, workspace
from lrp_core.ui.text import plain
from lrp_core.workspace import Workspace

_SECONDS_FOR_MANY, _SECONDS_FOR_ONE = 2, 5
_KEPT: dict[str, Any] = {"persist_state": "session"}


class Farms(NamedTuple):
    entrants: list[Entrant]
    about: str
    stamp: Hashable
    """Changes when the farms do."""
    how_drawn: str = ""


def ask(scheme: Scheme, schemes: dict[str, Scheme]) -> tuple[SchemeQuery, Hashable]:
    """The question, and a stamp that is equal for equal questions."""
    sources = {"Made-up farms": _made_up, "My open farm": _open_farm, "Saved farms": _saved, "Farm files": _uploaded}
    source = st.segmented_control(
        "Try it on", sources, default="Made-up farms", required=True, key="scheme-farms", **_KEPT
    )
    farms = sources[source]()
    alone = len(farms.entrants) == 1
    question = SchemeQuery(scheme, farms.entrants, Allowance(), farms.about, farms.how_drawn)
    question = priced(replace(question, in_depth=alone, finds_herd=alone))
    with st.expander("Compare two schemes, vary a term, or search for longer", type="compact"):
        question = _widened(question, schemes)
        seconds = st.number_input(
            "Seconds for each search",
            1,
            600,
            _SECONDS_FOR_ONE if alone else _SECONDS_FOR_MANY,
            key=f"scheme-seconds-{alone}",
            help="A farm takes from one search to about ten. Longer ones give steadier figures. "
            "A slow or busy computer takes longer than this, and says the same.",
            width=240,
            **_KEPT,
        )
    question = replace(question, allowance=Allowance(seconds, effort=seconds, stretch=4))
    return question, (scheme, farms.stamp, seconds, question.rival, question.term, tuple(question.values))


def _widened(question: SchemeQuery, schemes: dict[str, Scheme]) -> SchemeQuery:
    choices = ("This scheme alone", "Compare with another", "Vary one term")
    choice = st.radio("What to find out", choices, horizontal=True, key="scheme-question", **_KEPT)
    if choice == choices[1]:
        others = {scheme.name: scheme for scheme in schemes.values() if scheme != question.scheme}
        return replace(question, rival=others[st.selectbox("The other scheme", others, key="scheme-rival", **_KEPT)])
    if choice == choices[0]:
        return question
    if not (terms := terms_of(question.scheme)):
        st.info("This scheme has no length or limit to vary.")
        return question
    with st.container(horizontal=True):
        units = [term.unit(measures()) for term in terms]
        at = st.selectbox("Term", range(len(terms)), format_func=lambda at: units[at].label)
        term, unit = terms[at], units[at]

        def ask_end(label: str, end: float) -> float:
            least, key = type(end)(isinstance(end, int)), f"scheme-{label}-{term}-{unit.label}"
            return unit.stored(st.number_input(label, least, None, unit.editable(end), key=key, **_KEPT), end)

        low, high = map(ask_end, ("From", "To"), term.usual_range())
    return replace(question, term=term, values=term.values(low, high))


def _made_up() -> Farms:
    usual, summary = Population(), st.empty()
    with st.expander("Change the made-up farms", type="compact"), st.container(horizontal=True):
        away = "Share of fields that need a trailer."
        population = Population(
            st.number_input("Farms", 1, 1000, usual.farms, key="made-up-farms", **_KEPT),
            st.number_input("Cattle a farm", 10, 1000, usual.head, 10, key="made-up-head", **_KEPT),
            quantity_input("Livestock units a hectare", usual.stocking, 0.1, "made-up-stocking", (0.2, 4.0), **_KEPT),
            st.number_input(
                "Fields away, %", 0, 60, round(100 * usual.fragmentation), 5, key="made-up-away", help=away, **_KEPT
            )
            / 100,
            st.number_input(
                "Seed", 0, 10**6, usual.seed, key="made-up-seed", help="Another gives other farms.", **_KEPT
            ),
            st.number_input(
                "Cows out all winter, % of farms",
                0,
                100,
                round(100 * usual.outwintering),
                10,
                key="made-up-out",
                **_KEPT,
            )
            / 100,
        )
    summary.caption(f"{population.sentence(measures())}.")
    return Farms(population.entrants(), population.sentence(measures()), population, how_drawn(measures()))


def _open_farm() -> Farms:
    farm, saved = current_farm(), saved_farm()
    about = farm.name + ", a made-up sample" * bool(saved.sample)
    st.caption(f"{plain(about)}. Tag its fields on the Farm page, so that a scheme can find them.")
    return Farms([Entrant.of(farm)], about, (saved.id, saved.revision))


def _saved() -> Farms:
    store = workspace()
    saved = {entry.id: entry for entry in store.farms()}
    samples = [name for name in sample_paths() if not name.startswith("example")]
    names = {key: entry.name for key, entry in saved.items()}
    names |= {store.sample_id(name): f"{_sample_name(name)} (made-up sample)" for name in samples}
    chosen = st.multiselect("Farms", names, list(saved or names), names.__getitem__)
    entrants = [Entrant(names[key], partial(_read, store, key)) for key in chosen]
    made_up = sum(key not in saved for key in chosen)
    about = counted(len(chosen), "farm") + f" from the workspace, of which {made_up} made up" * bool(made_up)
    return Farms(entrants, about, tuple(saved.get(key, key) for key in chosen))


def _uploaded() -> Farms:
    uploads = st.file_uploader("Farm files, or a zip of them", ["json", "zip"], accept_multiple_files=True)
    stamp = tuple(upload.file_id for upload in uploads)
    if st.session_state.get("_scheme_uploads", ((), []))[0] != stamp or not stamp:
        found = [entrant for upload in uploads for entrant in farms_in_upload(upload.name, upload.getvalue())]
        st.session_state["_scheme_uploads"] = stamp, found
    entrants = st.session_state["_scheme_uploads"][1]
    return Farms(entrants, counted(len(entrants), "uploaded farm file"), stamp)


@st.cache_data(show_spinner=False)
def _sample_name(name: str) -> str:
    return sample_farm(name).name


def _read(store: Workspace, farm_id: str) -> Farm:
    return store.open(farm_id).farm
