"""Open a sample farm with one click."""

import streamlit as st

from lrp_core.resources import sample_paths
from lrp_core.ui import state


def sample_labels() -> dict[str, str]:
    """Each sample's short label, by its file's name: the first sample, other whole farms, then worked examples."""
    names = sorted(sample_paths(), key=lambda name: (name != state.FIRST_SAMPLE, name.startswith("example_")))
    words = {name: name.removeprefix("example_").replace("_", " ").capitalize() for name in names}
    return {name: f"{words[name]} {'example' if name.startswith('example_') else 'farm'}" for name in names}


def open_sample(name: str) -> None:
    state.open_farm(state.workspace().sample_id(name))


def pick_sample() -> None:
    """Only while a sample is open. Users with a farm of their own find them under My farms."""
    labels, current = sample_labels(), state.saved_farm().sample
    if not current:
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption("Samples", width="content")
        chosen = st.pills(
            "Sample farms",
            list(labels),
            default=current,
            required=True,
            format_func=labels.__getitem__,
            key=state.editor_key(f"sample-{current}"),
            label_visibility="collapsed",
            wrap=False,
        )
    if chosen and chosen != current:
        open_sample(chosen)
        st.rerun()
