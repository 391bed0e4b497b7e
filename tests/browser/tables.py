"""Use Streamlit's tables, which are drawn on a canvas. Rows and columns count from 0."""

from playwright.sync_api import expect


def cell(page, table, row, column):
    """The cell in the hidden copy of the table that screen readers use."""
    return page.locator(f".st-key-table-{table}").get_by_test_id(f"glide-cell-{column}-{row}")


def select_cell(page, table, row, column):
    expect(cell(page, table, 0, 0)).to_be_attached()
    # A click on a cell that is already selected would open it.
    if cell(page, table, 0, 0).get_attribute("aria-selected") == "true":
        cell(page, table, 0, 0).focus()
    else:
        page.locator(f".st-key-table-{table} .dvn-scroller").click(position={"x": 20, "y": 52})
    expect(cell(page, table, 0, 0)).to_be_focused()
    path = [("ArrowDown", down, 0) for down in range(1, row + 1)]
    path += [("ArrowRight", row, across) for across in range(1, column + 1)]
    for key, down, across in path:
        page.keyboard.press(key)
        expect(cell(page, table, down, across)).to_be_focused()


def type_in_cell(page, table, row, column, text):
    select_cell(page, table, row, column)
    page.keyboard.press("Enter")
    editor = page.locator("#portal").locator("input, textarea")
    editor.fill(text)
    editor.press("Enter")
    expect(editor).to_have_count(0)
