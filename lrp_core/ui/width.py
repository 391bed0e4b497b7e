"""How wide the page is in the browser, which Streamlit does not tell the server."""

import streamlit as st

from lrp_core.charts.style import NARROW, WIDEST

# Each report runs the page again, so a small change, such as a scroll bar's, is not reported.
_MEASURE = """
export default function ({ parentElement, data: { assumed, narrowest, widest }, setTriggerValue }) {
  const page = (parentElement.host ?? parentElement).closest(".st-key-heading");
  let timer;
  let wait = 0; // At first there is no resizing to wait out.
  function report() {
    const width = Math.max(narrowest, Math.min(widest, Math.round(page.clientWidth / 10) * 10));
    if (!page.clientWidth || Math.abs(width - assumed) <= 0.06 * assumed) return;
    setTriggerValue("width", width);
    timer = setTimeout(report, 5000); // Streamlit drops what is sent while it is reconnecting.
  }
  page.stopMeasuring?.();
  const watcher = new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(report, wait);
    wait = 200;
  });
  watcher.observe(page);
  return (page.stopMeasuring = () => {
    clearTimeout(timer);
    watcher.disconnect();
  });
}
"""
_NARROWEST, _USUAL_PHONE = 240, 360


def page_width() -> int:
    """Pixels that a figure can have, up to `WIDEST`."""
    # A guess stands only until the page is measured. It spares most browsers from drawing the page twice.
    guess = _USUAL_PHONE if "Mobi" in st.context.headers.get("User-Agent", "") else WIDEST
    return int(st.session_state.get("_width", guess))


def is_narrow() -> bool:
    return page_width() < NARROW


def measure_page() -> bool:
    """Call inside the page's heading. Returns whether this run is for a new width."""
    mount = st.components.v2.component("lrp_width", js=_MEASURE)
    before = page_width()
    if reported := (st.session_state.get("page-width") or {}).get("width"):
        st.session_state["_width"] = min(max(int(reported), _NARROWEST), WIDEST)
    data = {"assumed": page_width(), "narrowest": _NARROWEST, "widest": WIDEST}
    mount(key="page-width", data=data, on_width_change=lambda: None)
    return page_width() != before
