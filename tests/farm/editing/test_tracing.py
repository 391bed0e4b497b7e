import base64
import io

import numpy as np
import pytest
from PIL import Image

from lrp_core.basics.errors import InputError
from lrp_core.farm.editing import tracing


def saved(image, kind="PNG", **options):
    written = io.BytesIO()
    image.save(written, kind, **options)
    return written.getvalue()


def read(content):
    return tracing.read_picture(content, "map.png", (0, 0), 800)


def pixels_of(picture):
    return Image.open(io.BytesIO(base64.b64decode(picture.data.split(",")[1])))


def test_a_large_noisy_picture_is_shrunk_in_proportion():
    noise = np.random.default_rng(0).integers(0, 256, (1300, 2600, 3), dtype=np.uint8)
    picture = read(saved(Image.fromarray(noise), "BMP"))
    assert len(picture.data) < 1.4 * tracing.MOST_BYTES_KEPT
    assert (picture.width_m, picture.height_m) == pytest.approx((800, 400), abs=1)


def test_a_phone_photo_is_turned_upright():
    exif = Image.Exif()
    exif[0x0112] = 6
    assert pixels_of(read(saved(Image.new("RGB", (40, 20)), "JPEG", exif=exif))).size == (20, 40)


def test_clear_parts_become_white():
    assert pixels_of(read(saved(Image.new("RGBA", (8, 8))))).getpixel((4, 4)) == (255, 255, 255)


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7", saved(Image.effect_noise((99, 99), 50))[:500]], ids=len)
def test_what_is_not_a_picture_is_refused(content):
    with pytest.raises(InputError, match=r"map\.png: This is not a picture"):
        read(content)


def test_a_vast_picture_is_refused_before_it_is_unpacked():
    with pytest.raises(InputError, match="million pixels"):
        read(saved(Image.new("1", (9000, 9000))))


def test_scaling_keeps_the_first_point_still():
    picture = read(saved(Image.new("RGB", (40, 20))))
    larger = tracing.scaled(picture, (100, 0), (200, 0), 300)
    assert (larger.top_left, larger.width_m, larger.height_m) == ((-1400, 600), 2400, 1200)
    with pytest.raises(InputError, match="two points far apart"):
        tracing.scaled(picture, (0, 0), (0, 0), 300)
