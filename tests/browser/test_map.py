import math

import pytest
from PIL import Image
from playwright.sync_api import expect

from lrp_core.estimates.areas import area_of
from tests.browser.driving import PHONE, go_to, visit
from tests.browser.mapping import MapEditor
from tests.farm.sketches import farm_of


@pytest.fixture
def open_map(page, server):
    errors = []
    page.on("pageerror", lambda error: errors.append(error))

    def opened(farm):
        server.open_on(farm)
        visit(page, server, "Map")
        return MapEditor(page)

    yield opened
    assert not errors


def saved(editor, server):
    editor.wait_until_saved()
    return server.saved_farm()


def outlines(editor, server):
    return {location.name: location.shape[0][0] for location in saved(editor, server).locations}


def test_fields_are_drawn_reshaped_split_and_brought_back(page, server, open_map):
    editor = open_map(farm_of())
    view, corner, scale = editor.view(), editor.on_page((0, 0)), editor.pixels_a_metre()

    editor.tap((100, 100), (300, 300), (300, 100), (100, 300), (100, 100))
    expect(editor.message).to_contain_text("crosses itself")
    for _ in range(3):
        editor.press("Back")
    editor.tap((300, 100), (300, 300), (100, 300))
    expect(editor.map.locator(".live")).to_have_text(f"{4 / scale**2:.2f}".rstrip("0") + " ha")
    editor.press("Finish")
    editor.draw_box(304, 103, 500, 297)
    drawn = outlines(editor, server)
    assert len(set(drawn["Field 1"]) & set(drawn["Field 2"])) == 2, "The corners snap together."

    editor.type("Name", "Field 1")
    expect(editor.message).to_contain_text("Another field or building is called Field 1")
    editor.type("Name", "<b>x</b>")
    expect(editor.map.get_by_text("<b>x</b>")).to_be_visible()

    editor.press("Select")
    editor.tap((200, 200))
    editor.drag((300, 300), (300, 400))
    farm = saved(editor, server)
    assert area_of(farm.locations[0]) == pytest.approx(5 / scale**2, rel=0.01)
    assert farm.locations[0].shape[0][0][2] in farm.locations[1].shape[0][0], "The neighbour keeps the common corner."

    editor.drag((100, 100), (200, 450))
    expect(editor.message).to_contain_text("would cross itself")
    assert saved(editor, server) == farm

    editor.drag((100, 200), (50, 200))
    assert len(outlines(editor, server)["Field 1"]) == 5
    editor.tap((50, 200))
    editor.press("Remove this corner")
    assert saved(editor, server) == farm

    editor.drag((200, 200), (160, 200))
    moved = outlines(editor, server)["Field 1"]
    assert moved[0][0] == pytest.approx(drawn["Field 1"][0][0] - 40 / scale, abs=0.1)

    editor.type("Equal paddocks", "3")
    editor.press("Split")
    editor.tap((400, 80), (400, 380), (400, 380))
    split = saved(editor, server)
    assert [each.name for each in split.locations] == [
        "Field 1.1",
        "Field 1.2",
        "Field 1.3",
        "<b>x</b> 1",
        "<b>x</b> 2",
    ]

    editor.press("Select")
    editor.tap((450, 200))
    page.keyboard.press("Delete")
    assert len(saved(editor, server).locations) == 4
    assert (editor.view(), editor.on_page((0, 0))) == (view, corner), "No edit moves the view."

    editor.drag((600, 450), (560, 420))
    page.mouse.wheel(0, -200)
    expect(editor.root.locator(".scale")).to_have_text("50 m")
    view = editor.view()
    go_to(page, "My farms")
    go_to(page, "Map")
    assert editor.view() == view
    for _ in range(4):
        editor.press("Undo")
    assert saved(editor, server) == farm
    for _ in range(3):
        editor.press("Redo")
    assert saved(editor, server) == split


def test_a_picture_is_traced_and_joined_up(page, server, open_map, tmp_path):
    barn = {"name": "Barn", "kind": "building", "capacity": 20}
    editor = open_map(farm_of({"name": "Far", "capacity": 5}, barn, assumptions={"trip_hours": 1}))
    (tmp_path / "notes.png").write_text("Not a picture")
    Image.new("RGB", (600, 400), "tan").save(tmp_path / "map.png")

    editor.press("Picture")
    for name in ("notes.png", "map.png"):
        with page.expect_file_chooser() as chooser:
            editor.press("Choose a picture")
        chooser.value.set_files(tmp_path / name)
        if name == "notes.png":
            expect(editor.message).to_contain_text("notes.png: This is not a picture")
    expect(editor.map.locator("image")).to_be_visible()
    editor.tap((100, 100), (300, 100))
    editor.type("Real distance", "500")
    expect(editor.message).to_contain_text("to scale")
    assert editor.pixels_a_metre() == pytest.approx(200 / 500, rel=0.01)

    editor.press("Far Draw")
    editor.draw_box(100, 100, 300, 300)
    editor.press("Barn Place")
    editor.tap((450, 150))
    editor.drag((450, 150), (500, 200))
    editor.type("Capacity", "35")
    editor.press("Gate")
    editor.tap((304, 200))
    editor.root.get_by_label("Road crossing").check()
    editor.press("Track")
    editor.tap((302, 203), (400, 260), (497, 202), (497, 202))
    editor.root.get_by_label("Trailer only").check()

    farm = saved(editor, server)
    (far, barn), (gate,), (track,) = farm.locations, farm.layout.gates, farm.layout.tracks
    assert area_of(far) == pytest.approx(25, rel=0.02)
    assert (barn.capacity, gate.passage, track.passage) == (35, "road", "trailer")
    assert gate.at[0] == far.shape[0][0][1][0]
    assert math.dist(track.points[0], gate.at) == math.dist(track.points[-1], barn.position) == 0

    page.reload()
    expect(editor.map.locator("image")).to_have_attribute("href", farm.layout.picture.data)


def test_fingers_draw_drag_and_pinch_on_a_phone(page, server, open_map):
    page.set_viewport_size(PHONE)
    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})
    editor = open_map(farm_of())

    def touch(*moments):
        for number, fingers in enumerate([*moments, []]):
            kind = "touchEnd" if not fingers else "touchMove" if number else "touchStart"
            points = [dict(zip("xy", editor.on_page(at), strict=True), id=each) for each, at in enumerate(fingers)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    for corner in [(60, 60), (200, 60), (200, 200), (60, 200), (65, 64)]:
        touch([corner])
    before = area_of(saved(editor, server).locations[0])
    editor.press("Select")
    touch([(205, 205)], [(200, 240)], [(200, 270)])
    farm = saved(editor, server)
    assert area_of(farm.locations[0]) == pytest.approx(1.25 * before, rel=0.01)

    scale = editor.pixels_a_metre()
    touch([(100, 130), (160, 130)], [(85, 130), (175, 130)], [(70, 130), (190, 130)])
    assert editor.pixels_a_metre() == pytest.approx(2 * scale, rel=0.01)
    assert saved(editor, server) == farm, "A pinch on the chosen field does not move it."
