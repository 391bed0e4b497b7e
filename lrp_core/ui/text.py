"""Show users' text as it was typed, and mistakes with their cures."""

import re
from collections.abc import Sequence

import streamlit as st

from lrp_core.basics.errors import InputError

MISTAKES_SHOWN = 20
_WORD_JOINER = "\u2060"


def plain(text: object) -> str:
    """Text in which Streamlit finds no Markdown, formula or emoji code."""
    # Emoji codes, icons and arrows are replaced after escapes are read, so an invisible character must break them.
    broken = re.sub(r":(?=[\w+/-]+:)|<(?=[-=])|-(?=[->])|[>~](?==)", rf"\g<0>{_WORD_JOINER}", str(text))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", broken)


def show_mistakes(error: InputError) -> None:
    lines = [
        f"**{plain(mistake.place.strip())}**: {plain(mistake.what)} {plain(mistake.cure)}"
        for mistake in error.mistakes[:MISTAKES_SHOWN]
    ]
    if hidden := error.mistakes[MISTAKES_SHOWN:]:
        lines.append(f"And {len(hidden)} more.")
    st.error(lines[0] if len(lines) == 1 else "\n".join(f"- {line}" for line in lines), icon=":material/error:")


def show_headline(sentence: str) -> None:
    st.markdown(f"## {plain(sentence)}", anchors=False)


def show_lines(sentences: Sequence[str]) -> None:
    if sentences:
        st.markdown("\n".join(f"- {plain(sentence)}" for sentence in sentences))
