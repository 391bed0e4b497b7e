"""Use Streamlit's tables, which are drawn on a canvas. Rows and columns count from 0."""

from playwright.sync_api import expect

from tests.browser.driving import next_frames


def cell(page, table, row, column):
    """The cell in the hidden copy of the table that screen readers use. The copy lags a fifth of a second."""
    return page.locator(f".st-key-table-{table}").get_by_test_id(f"glide-cell-{column}-{row}")


def select_cell(page, table, row, column):
    """By the keyboard, since a note that comes or goes can move the table from under the pointer."""
    expect(cell(page, table, 0, 0)).to_be_attached()
    page.locator(f".st-key-table-{table}").get_by_test_id("data-grid-canvas").focus()
    for key in ["ControlOrMeta+Home", *["ArrowDown"] * row, *["ArrowRight"] * column]:
        page.keyboard.press(key)
    expect(cell(page, table, row, column)).to_have_attribute("aria-selected", "true")


def type_in_cell(page, table, row, column, text):
    select_cell(page, table, row, column)
    type_here(page, text)


def type_here(page, text):
    """Type in the selected cell. The one below is then selected."""
    editor = fill_cell(page, text)
    editor.press("Enter")
    expect(editor).to_have_count(0)


def fill_cell(page, text):
    """Open the selected cell and type in it, but leave it open."""
    page.keyboard.press("Enter")
    editor = page.locator("#portal").locator("input, textarea")
    expect(editor).to_be_focused()
    editor.fill(text)
    # The grid takes up typed text only when it next draws.
    next_frames(page)
    return editor
