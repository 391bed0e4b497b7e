"""Use Streamlit's tables, which are drawn on a canvas. Rows and columns count from 0."""

from contextlib import suppress
from functools import partial

from playwright.sync_api import expect

from tests.browser.driving import PATIENCE_SECONDS, settle

RETRY_SECONDS = 10


def cell(page, table, row, column):
    """The cell in the hidden copy of the table that screen readers use."""
    return page.locator(f".st-key-table-{table}").get_by_test_id(f"glide-cell-{column}-{row}")


def insist(act, arrived):
    """Repeat a click that the page missed because it was redrawing."""
    for _ in range(PATIENCE_SECONDS // RETRY_SECONDS):
        act()
        with suppress(AssertionError):
            return arrived(timeout=RETRY_SECONDS * 1000)
    return arrived(timeout=1)


def leave_table_for(page, name):
    """Follow a sidebar link. Streamlit drops the click if a table reports an edit at the same moment."""
    link = page.get_by_test_id("stSidebar").get_by_text(name, exact=True)
    insist(link.click, partial(expect(page.get_by_role("heading", level=1)).to_have_text, name))
    settle(page)


def select_cell(page, table, row, column):
    corner = cell(page, table, 0, 0)

    def select_corner():
        # A click on a cell that is already selected would open it.
        if corner.get_attribute("aria-selected") == "true":
            corner.focus()
        else:
            page.locator(f".st-key-table-{table} .dvn-scroller").click(position={"x": 20, "y": 52})

    insist(select_corner, expect(corner).to_be_focused)
    path = [("ArrowDown", down, 0) for down in range(1, row + 1)]
    path += [("ArrowRight", row, across) for across in range(1, column + 1)]
    for key, down, across in path:
        page.keyboard.press(key)
        expect(cell(page, table, down, across)).to_be_focused()


def type_in_cell(page, table, row, column, text):
    select_cell(page, table, row, column)
    page.keyboard.press("Enter")
    editor = page.locator("#portal").locator("input, textarea")
    expect(editor).to_be_focused()
    editor.fill(text)
    # The grid takes up typed text only when it next draws.
    page.evaluate("() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    editor.press("Enter")
    expect(editor).to_have_count(0)
