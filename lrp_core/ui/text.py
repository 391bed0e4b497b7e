"""Show users' text as it was typed, and mistakes with their cures."""

import re
from collections.abc import Sequence

import streamlit as st

from lrp_core.basics.errors import InputError, Mistake

MISTAKES_SHOWN = 20
_WORD_JOINER = "\u2060"


def plain(text: object) -> str:
    """Text in which Streamlit finds no Markdown, formula or emoji code."""
    # Emoji codes, icons and arrows are replaced after escapes are read, so an invisible character must break them.
    broken = re.sub(r":(?=[\w+/-]+:)|<(?=[-=])|-(?=[->])|[>~](?==)", rf"\g<0>{_WORD_JOINER}", str(text))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", broken)


def show_mistakes(error: InputError) -> None:
    lines = mistake_lines(error.mistakes, MISTAKES_SHOWN)
    st.error(lines[0] if len(lines) == 1 else "\n".join(f"- {line}" for line in lines), icon=":material/error:")


def mistake_lines(mistakes: Sequence[Mistake], most: int) -> list[str]:
    lines = [f"**{plain(each.place.strip())}**: {plain(each.what)} {plain(each.cure)}" for each in mistakes[:most]]
    return [*lines, f"And {len(mistakes) - most} more."] if len(mistakes) > most else lines


def show_headline(sentence: str) -> None:
    st.markdown(f"## {plain(sentence)}", anchors=False)


def show_lines(sentences: Sequence[str]) -> None:
    if sentences:
        st.markdown("\n".join(f"- {plain(sentence)}" for sentence in sentences))
