from playwright.sync_api import expect

from lrp_core.farm.farm import Farm
from lrp_core.ui.sidebar import SECTIONS
from tests.browser.driving import go_to, outside, settle, visit, wait_for_plan
from tests.plan.small_plan import square

NAMES = ["<b>x</b>", "=1+1", "**a**", "$5 $6", "a;b,c"]
FARM = Farm(
    name=" ".join(NAMES),
    description=" ".join(NAMES),
    calendar={"start": "2027-04-05", "step_days": 7, "steps": 4},
    locations=[
        {"name": name, "capacity": 20, "tags": [f"{name} land"], "shape": square(200 * number, 0)}
        for number, name in enumerate(NAMES)
    ],
    layout={"origin": {"lat": 52, "lon": -8}},
    herd=[{"name": name, "count": 2, "start": name, "tags": [f"{name} stock"]} for name in NAMES],
    policies=[
        {"type": "set_aside", "name": name, "locations": [f"{name} land"], "groups": [name], "during": [[2, 3]]}
        for name in NAMES
    ],
)
# Signs that a name was read as markup, or that its escapes are showing.
GARBLED = r"""() => {
    const marked = [...document.querySelectorAll("b, strong, em, tspan[style*=bold], .katex annotation")]
        .filter(each => (each.matches("annotation") ? /^5/ : /^(x|a)$/).test(each.textContent));
    const escaped = document.body.innerText.match(/.*(\\[*$<=;]|&lt;|&#\d+;|&amp;|Something went wrong).*/g) ?? [];
    return [...marked.map(each => each.parentElement.textContent), ...escaped];
}"""


def garbled_on(page):
    settle(page)
    undrawn = '[data-testid="stSkeleton"], [data-testid="stPlotlyChart"]:not(:has(.main-svg))'
    expect(page.locator(undrawn).filter(visible=True)).to_have_count(0)
    return page.evaluate(GARBLED)


def test_names_stay_plain_text_on_every_page_and_tab_and_none_asks_for_anything_outside(page, server):
    """The farm has a place on the earth, but its aerial view is off."""
    server.open_on(FARM)
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, server)
    wait_for_plan(page)
    sidebar, garbled = page.get_by_test_id("stSidebar"), {}
    for name in [name for pages in SECTIONS.values() for name, _, _ in pages]:
        go_to(page, name)
        assert FARM.name in sidebar.inner_text().replace("\u2060", "")
        garbled[name] = garbled_on(page)
        for label in page.get_by_role("tab").all_inner_texts()[1:]:
            tab = page.get_by_role("tab", name=label, exact=True)
            tab.click()
            expect(tab).to_have_attribute("aria-selected", "true")
            expect(page.get_by_role("tabpanel", name=label, exact=True)).not_to_be_empty()
            garbled[f"{name}, {label}"] = garbled_on(page)
    assert not {place: found for place, found in garbled.items() if found}
    assert asked and outside(server, asked) == []
