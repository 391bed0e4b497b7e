import re

import pytest

from lrp_core.basics.errors import InputError
from lrp_core.estimates.growth_curves import SOUTHERN_CURVE
from lrp_core.farm.editing.grass import curve_of
from lrp_core.ui.map_editor.aerial import OFFERS, AerialChoice, aerial_scene, locate, offered, slide, tiles_of
from lrp_core.ui.map_editor.history import EditHistory
from tests.farm.sketches import box, farm_of

DRAW = {"do": "draw", "location": {"name": "Top", "shape": box(900, 900, 1100, 1100)}}
OWN = {"provider": "own", "address": "https://tiles.example.org/{z}/{x}/{y}.png"}


def test_every_provider_has_a_credit_and_needs_no_key():
    assert set(offered()) == set(OFFERS)
    for name in OFFERS:
        tiles = tiles_of(AerialChoice(provider=name))
        assert tiles["address"].startswith("https://")
        assert sorted(re.findall(r"\{.*?\}", tiles["address"])) == ["{x}", "{y}", "{z}"]
        assert tiles["credit"]


def test_the_browser_gets_no_address_until_the_view_is_on_and_the_farm_is_placed():
    placed = locate(farm_of(), "52, -8").farm
    assert aerial_scene(placed, AerialChoice())["tiles"] is None
    assert aerial_scene(placed, AerialChoice(**OWN))["tiles"] is None
    assert aerial_scene(farm_of(), AerialChoice(on=True, **OWN))["tiles"] is None
    assert aerial_scene(placed, AerialChoice(on=True, **OWN))["tiles"]["address"] == OWN["address"]


@pytest.mark.parametrize(
    ("address", "what"),
    [
        ("javascript:alert('{z}{x}{y}')", "not a web address"),
        ("C:\\tiles\\{z}\\{x}\\{y}.png", "not a web address"),
        ("https://tiles.example.org/17/1/2.png", "It needs"),
        ("https://tiles.example.org/{z}/{x}/{y}.png?key={apikey}", "still holds {apikey}"),
    ],
)
def test_a_bad_tile_address_is_refused(address, what):
    history = EditHistory()
    history.take(farm_of(), [(1, {"do": "aerial", "on": True, "provider": "own", "address": address})])
    assert what in history.answers[0]["lines"][0]
    assert history.aerial is None


def test_a_tile_address_may_be_spelt_as_other_programs_do():
    choice = AerialChoice(provider="own", address=" https://{s}.example.org/{zoom}/%7BX%7D/{-y}{r}.png ")
    assert tiles_of(choice)["address"] == "https://a.example.org/{z}/{x}/{-y}.png"


@pytest.mark.parametrize("order", [1, -1])
def test_a_farm_found_in_the_south_gets_its_seasons(order):
    farm = EditHistory().take(farm_of(), list(enumerate([DRAW, {"do": "locate", "text": "40S 175E"}][::order], 1)))
    assert curve_of(farm) == SOUTHERN_CURVE


def test_dragging_the_picture_north_moves_the_farm_south_and_changes_no_shape():
    farm = EditHistory().take(farm_of(), [(1, {"do": "locate", "text": "52, -8"}), (2, DRAW)])
    slid = slide(farm, (0, 111.27)).farm
    assert (slid.layout.origin.lat, slid.layout.origin.lon) == pytest.approx((51.999, -8), abs=1e-6)
    assert slid.locations == farm.locations
    with pytest.raises(InputError, match="no place on Earth"):
        slide(farm_of(), (0, 1))
