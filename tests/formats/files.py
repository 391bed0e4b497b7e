"""Small uploads, made on the spot. The farm is two squares of 200 m a side in mid Wales."""

import io
import json
import tempfile
import zipfile
from datetime import date
from pathlib import Path

import numpy as np
import openpyxl
import pyogrio
import pyproj
import pytest
import shapely

from lrp_core.basics.errors import InputError
from lrp_core.estimates.areas import area_of
from lrp_core.formats.choices import AmbiguousFile, Choices
from lrp_core.formats.upload import read_upload

TODAY = date(2027, 1, 4)
NAMES = ("007", "Cae Môr")


def read(content, farm=None, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_upload(content, "upload", Choices(**choices), farm, TODAY)


def areas(content, **choices):
    return {location.name: area_of(location) for location in read(content, **choices).locations}


def refusal(content, **choices):
    with pytest.raises(InputError) as caught:
        read(content, **choices)
    return str(caught.value)


def question(content, **choices):
    with pytest.raises(AmbiguousFile) as caught:
        read(content, **choices)
    return caught.value.choice


def placed(shape, crs="EPSG:4326"):
    """A shape in true metres, in the coordinates of a system."""
    local = "+proj=laea +lon_0=-3.9 +lat_0=52.3 +datum=WGS84"
    return shapely.transform(
        shape, pyproj.Transformer.from_crs(local, crs, always_xy=True).transform, interleaved=False
    )


def squares(crs="EPSG:4326", names=NAMES):
    corners = {name: (200 * (n % 4), 200 * (n // 4)) for n, name in enumerate(names)}
    return {name: placed(shapely.box(x, y, x + 200, y + 200), crs) for name, (x, y) in corners.items()}


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def geojson(shapes, **keys):
    """`shapes` are by name, or pairs of attributes and shape."""
    pairs = [({"name": name}, shape) for name, shape in shapes.items()] if isinstance(shapes, dict) else shapes
    features = [
        {"type": "Feature", "properties": about, "geometry": shape and shapely.geometry.mapping(shape)}
        for about, shape in pairs
    ]
    return json.dumps({"type": "FeatureCollection", "features": features, **keys}, ensure_ascii=False).encode()


def written(file_name, crs, **options):
    """The files that GDAL writes for the two squares."""
    shapes = squares(crs)
    with tempfile.TemporaryDirectory() as folder:
        names = [np.array(list(shapes), dtype=object)]
        outlines = shapely.to_wkb(list(shapes.values()))
        path = Path(folder, file_name)
        pyogrio.raw.write(path, outlines, names, ["Field_name"], geometry_type="Polygon", crs=crs, **options)
        return {each.name: each.read_bytes() for each in sorted(Path(folder).iterdir())}


def kml():
    marks = (
        f"<Placemark><name>{name}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>"
        + " ".join(f"{x},{y},12" for x, y in shape.exterior.coords)
        + "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
        for name, shape in squares().items()
    )
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Folder>{"".join(marks)}</Folder></kml>'.encode()


def wkt_table(crs, prefix="", names=NAMES):
    return "geom,Field\n" + "".join(f'"{prefix}{shape.wkt}",{name}\n' for name, shape in squares(crs, names).items())


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def saved(book):
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
