"""The aerial view, over tiles served from this computer. No real provider is ever asked."""

import io
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import numpy as np
import pyproj
import pytest
import shapely
from PIL import Image, ImageDraw
from playwright.sync_api import expect

from lrp_core.estimates.areas import area_of
from lrp_core.estimates.ground import ground_of
from lrp_core.formats.maps.projection import to_degrees
from tests.browser.driving import outside, visit
from tests.browser.mapping import MapEditor
from tests.farm.sketches import farm_of

EARTH = pyproj.Geod(ellps="WGS84")
MERCATOR = pyproj.Proj("EPSG:3857")
WORLD_M = 2 * np.pi * 6_378_137
SIDE_M = 400


class Tiles(BaseHTTPRequestHandler):
    """Green land with one red square, down to the server's deepest zoom."""

    def do_GET(self):
        self.server.asked.append(self.headers)
        z, x, y = map(int, re.findall(r"\d+", self.path))
        if z > self.server.deepest:
            return self.send_error(404)
        east, north = np.array(MERCATOR(*np.transpose(self.server.square))) / WORLD_M
        corners = np.column_stack([(0.5 + east) * 2**z - x, (0.5 - north) * 2**z - y])
        # Drawn large and shrunk, so that an edge falls within a pixel where it truly is.
        tile, content = Image.new("RGB", (1024, 1024), (0, 90, 0)), io.BytesIO()
        ImageDraw.Draw(tile).polygon((corners * 1024).ravel().tolist(), fill=(255, 0, 0))
        tile.reduce(4).save(content, "PNG")
        self.send_response(200)
        self.end_headers()
        self.wfile.write(content.getvalue())

    def log_message(self, *_):
        pass


@pytest.fixture
def tiles():
    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as running:
        running.asked, running.deepest = [], 19
        threading.Thread(target=running.serve_forever, args=(0.02,), daemon=True).start()
        yield running
        running.shutdown()


def square_at(lat, lon):
    return [EARTH.fwd(lon, lat, bearing, SIDE_M / 2**0.5)[:2] for bearing in (45, 135, 225, 315)]


def turn_on(editor, tiles, place):
    editor.press("Aerial")
    expect(editor.root.get_by_text("the provider learns where you look")).to_be_visible()
    editor.root.get_by_label("Where is the farm?").fill(place)
    editor.root.get_by_label("Pictures from").select_option(label="My own tile address")
    editor.root.get_by_label("Tile address", exact=True).fill(f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}")
    editor.root.get_by_label("Credit").fill("<b>Test</b> tiles")
    assert not tiles.asked
    editor.press("Turn on")


def red_box(editor):
    """Where the square is on the screen, from the pixels that a user would see."""
    # The wider tile that stands in for a failed one is not asked for until the next painting.
    editor.page.wait_for_function(
        "(_, { tiles } = lrpMap.editor) => tiles.tiles.size && !tiles.timer"
        " && [...tiles.tiles.values()].every(({ state, image, tile: [z, x, y] }) =>"
        " state === 'failed' ? tiles.tiles.has(String([z - 1, x >> 1, y >> 1])) : image.parentNode)"
    )
    shot = editor.page.screenshot(style=".message { display: none }")
    red, green, _ = np.array(Image.open(io.BytesIO(shot)).convert("RGB"), dtype=float).transpose(2, 0, 1)
    rows, columns = np.nonzero((red > 250) & (green < 5))
    edges = []
    for inside, line in ((columns, red[int(rows.mean())]), (rows, red[:, int(columns.mean())])):
        low, high = inside.min() + 2, inside.max() - 2
        edges.append((low - line[low - 7 : low].sum() / 255, high + line[high : high + 7].sum() / 255))
    return np.subtract(np.transpose(edges), editor.on_page((0, 0))).ravel()


@pytest.mark.parametrize(
    ("place", "lat", "lon", "deepest"),
    [("https://www.google.com/maps/@52,-8.25,900m", 52, -8.25, 19), ("40°00'00\"S 175°30'00\"E", -40, 175.5, 16)],
)
def test_a_square_traced_over_tiles_has_its_true_area_and_place(page, server, tiles, place, lat, lon, deepest):
    tiles.square, tiles.deepest = square_at(lat, lon), deepest
    server.open_on(farm_of())
    visit(page, server, "Map")
    editor = MapEditor(page)
    turn_on(editor, tiles, place)
    expect(editor.root.locator(".credit")).to_have_text("<b>Test</b> tiles")
    editor.draw_box(*red_box(editor))
    editor.wait_until_saved()

    farm = server.saved_farm()
    assert area_of(farm.locations[0]) == pytest.approx(SIDE_M**2 / 10_000, rel=0.005)
    middle = to_degrees(shapely.centroid(ground_of(farm.locations[0].shape)), farm.layout.origin)
    assert EARTH.inv(middle.x, middle.y, lon, lat)[2] < 2
    assert {(asked["Referer"], "Chrome" in asked["User-Agent"]) for asked in tiles.asked} == {(f"{server.url}/", True)}


def test_with_no_tiles_the_editor_works_and_says_why_and_once_off_asks_for_none(page, server, tiles):
    tiles.deepest = -1
    server.open_on(farm_of())
    visit(page, server, "Map")
    editor = MapEditor(page)
    turn_on(editor, tiles, "52, -8")
    expect(editor.root.get_by_text("No picture: the provider sent none")).to_be_visible()
    editor.draw_box(100, 100, 300, 300)
    editor.press("Aerial")
    editor.press("Turn off")
    editor.wait_until_saved()
    assert len(server.saved_farm().locations) == 1

    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, server, "Map")
    MapEditor(page).press("Zoom in")
    editor.view()
    assert outside(server, asked) == []
