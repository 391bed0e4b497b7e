"""The picture that a farm is traced over."""

import base64
import io
import math

from PIL import Image, ImageOps

from lrp_core.basics.errors import InputError, Mistake
from lrp_core.holding.layout import Picture
from lrp_core.holding.location import Point

LONGEST_SIDE = 2400
MOST_PIXELS = 80_000_000
MOST_BYTES_KEPT = 1_000_000
"""Well inside the farm file's limit, because the picture is saved again with every edit."""


def read_picture(content: bytes, source: str, centre: Point, span_m: float) -> Picture:
    """A picture, shrunk for keeping, with its longer side `span_m` long until it is scaled."""
    image = _upright_on_white(content, source)
    while len(kept := _as_jpeg(image)) > MOST_BYTES_KEPT:
        image.thumbnail((max(image.size) * 4 // 5,) * 2)
    width, height = (span_m * side / max(image.size) for side in image.size)
    return Picture(
        data=f"data:image/jpeg;base64,{base64.b64encode(kept).decode()}",
        top_left=(centre[0] - width / 2, centre[1] + height / 2),
        width_m=width,
        height_m=height,
    )


def scaled(picture: Picture, one: Point, other: Point, metres: float) -> Picture:
    """The picture resized about `one`, so that the two points on it are `metres` apart."""
    apart = math.dist(one, other)
    factor = metres / apart if apart else math.inf
    if not 1 <= factor * max(picture.width_m, picture.height_m) <= 1e6:
        what = "That distance would make the picture far too small or far too large for a farm."
        raise InputError(Mistake("The scale", what, "Mark two points far apart, and type the distance between them."))
    left, top = (fixed + (corner - fixed) * factor for fixed, corner in zip(one, picture.top_left, strict=True))
    size = {"width_m": picture.width_m * factor, "height_m": picture.height_m * factor}
    return picture.model_copy(update={"top_left": (left, top), **size})


def _upright_on_white(content: bytes, source: str) -> Image.Image:
    try:
        opened = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "WEBP", "GIF", "BMP", "TIFF"))
        if opened.width * opened.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        opened.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
        image = ImageOps.exif_transpose(opened).convert("RGBA")
    except Image.DecompressionBombError:
        what = f"The picture has over {MOST_PIXELS // 1_000_000} million pixels."
        raise InputError(Mistake(source, what, "Crop it to the farm, or use a screenshot of it.")) from None
    except (OSError, ValueError, SyntaxError, EOFError):
        cure = "Choose a PNG or JPEG file. For a PDF, take a screenshot of the map."
        raise InputError(Mistake(source, "This is not a picture, or it is damaged.", cure)) from None
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")


def _as_jpeg(image: Image.Image) -> bytes:
    written = io.BytesIO()
    image.save(written, "JPEG", quality=80)
    return written.getvalue()
