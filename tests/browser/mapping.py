"""Use the map editor with the real mouse. Points are pixels from the map's top left corner."""

import re

from playwright.sync_api import expect


class MapEditor:
    def __init__(self, page):
        self.page = page
        self.root = page.locator(".editor")
        self.map = self.root.locator(".map")
        self.message = self.root.locator(".message")
        expect(self.map.locator(".ground")).to_have_attribute("transform", re.compile("matrix"))

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def press(self, name):
        self.button(name).click()

    def on_page(self, point):
        box = self.map.bounding_box()
        return box["x"] + point[0], box["y"] + point[1]

    def tap(self, *points):
        for point in points:
            self.page.mouse.click(*self.on_page(point))

    def drag(self, start, end):
        self.page.mouse.move(*self.on_page(start))
        self.page.mouse.down()
        self.page.mouse.move(*self.on_page(end), steps=3)
        self.page.mouse.up()

    def draw_box(self, left, top, right, bottom):
        self.tap((left, top), (right, top), (right, bottom), (left, bottom), (left, top))

    def type(self, label, text):
        box = self.root.get_by_label(label)
        box.fill(text)
        box.press("Enter")

    def wait_until_saved(self):
        expect(self.root.locator(".status")).to_have_text("Saved")

    def view(self):
        """The pan and zoom, once the map has been painted."""
        self.page.evaluate("new Promise(requestAnimationFrame)")
        return self.map.locator(".ground").get_attribute("transform")

    def pixels_a_metre(self):
        return float(self.view().removeprefix("matrix(").split()[0])
