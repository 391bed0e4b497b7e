import pytest

from lrp_core.basics.errors import InputError
from lrp_core.formats.maps.places import parse_origin


@pytest.mark.parametrize(
    "text",
    [
        "52.41, -4.08",
        " (52.41 \u22124.08)\n",
        "52.41°, -4.08°",
        "52,41 -4,08",
        "52,41; -4,08",
        "52.41N 4.08W",
        "4.08° W, 52.41° N",
        "n 52.41 w 4.08",
        "52°24'36\"N 4°04'48\"W",
        "52º 24\u2032 36\u2033 N, 4º 4\u2032 48\u2033 W",
        "52°24\u201936.0\u201d -4°4\u201948\u201d",
        "N52°24.6' W004°04.8'",
        "52 24 36 N 4 4 48 W",
        "https://www.google.com/maps/@52.41,-4.08,812m/data=!3m1!1e3",
        "https://www.google.co.uk/maps/place/Farm/@52.3,-4.2,14z/data=!4m6!3m5!8m2!3d52.41!4d-4.08!16s",
        "https://www.google.com/maps/search/?api=1&query=52.41%2C-4.08",
        "https://www.google.com/maps/search/52.41,+-4.08?entry=tts",
        "Our farm: maps.google.com/?q=52.41,-4.08",
        "https://earth.google.com/web/@52.41,-4.08,90a,900d,35y",
        "https://maps.apple.com/?ll=52.41,-4.08&q=Dropped%20Pin",
        "https://maps.apple.com/place?coordinate=52.41,-4.08&name=Farm",
        "https://www.bing.com/maps?cp=52.41%7E-4.08&lvl=16",
        "https://www.openstreetmap.org/#map=16/52.41/-4.08",
        "https://www.openstreetmap.org/?mlat=52.41&mlon=-4.08#map=9/52.1/-4.5",
        "https://maps.example.org/?lon=-4.08&lat=52.41",
        "geo:52.41,-4.08?z=15",
    ],
)
def test_every_usual_way_to_write_a_place_gives_the_same_one(text):
    place = parse_origin(text)
    assert (place.lat, place.lon) == (52.41, -4.08)


@pytest.mark.parametrize(("text", "lat", "lon"), [("40°S 175°30'E", -40, 175.5), ("-0°30' -0°15'", -0.5, -0.25)])
def test_the_sign_holds_for_the_minutes_too(text, lat, lon):
    assert parse_origin(text).model_dump() == {"lat": lat, "lon": lon}


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        *((text, "Type them as") for text in ("", "Aberystwyth", "52.41", "175.5, -40", "52N 4S", "-52N 4W", "1 2 3")),
        ("52°75'N 4°W", "Type them as"),
        ("https://maps.app.goo.gl/AbC123", "copy the long address"),
        ("https://osm.org/go/euzMkZ", "copy the long address"),
        ("https://www.google.com/maps/place/Aberystwyth", "copy the two numbers"),
        ("https://maps.example.org/?ll=-4.08,52.41", "copy the two numbers"),
    ],
)
def test_what_names_no_certain_place_is_refused_with_a_cure(text, cure):
    with pytest.raises(InputError, match=cure):
        parse_origin(text)
