"""Put a figure on the page."""

import plotly.graph_objects as go
import streamlit as st

from lrp_core.ui.width import is_narrow

_TOOLS = {
    "displaylogo": False,
    "modeBarButtons": [["toImage", "zoomIn2d", "zoomOut2d", "resetScale2d"]],
    "toImageButtonOptions": {"scale": 2},
}


def show_chart(figure: go.Figure, key: str) -> None:
    if is_narrow():
        # A swipe must scroll the page, not zoom the chart; and the tools would cover the legend.
        st.plotly_chart(figure.update_layout(dragmode=False), key=key, theme=None, config={"displayModeBar": False})
    else:
        st.plotly_chart(figure, key=key, theme=None, config=_TOOLS)
