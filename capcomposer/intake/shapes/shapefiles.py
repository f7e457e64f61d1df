"""Features from the members of a zipped shapefile."""

import io
from collections.abc import Iterator, Mapping
from typing import Any

from django.utils.translation import gettext as _

from .. import limits
from ..coordinates import stated_projection
from ..encoding import is_mostly_utf8
from ..problems import refusal
from .features import Feature, name_among
from .geojson import add_geometry

# With a height and a measure, and room to spare for each record's header.
_MOST_BYTES_A_POINT = 48
_HEADER_BYTES = 100


def shapefile_features(name: str, members: Mapping[str, bytes]) -> Iterator[Feature]:
    """`name` is that of the .shp member, whose companions differ from it only in their endings."""
    by_name = {key.lower(): content for key, content in members.items()}
    table, system = (by_name.get(name[:-3].lower() + ending, b"") for ending in ("dbf", "prj"))
    limits.check_vertices(len(members[name]) // _MOST_BYTES_A_POINT)
    wkt = system.decode("utf-8-sig", "replace").strip()
    projection = stated_projection(wkt) if wkt else None
    try:
        for feature in _read(members[name], table):
            feature.projection = projection
            yield feature
    # pyshp raises whatever it runs into in a damaged file.
    except Exception as error:
        raise refusal("damaged", _("The shapefile “%(value)s” is damaged."), name) from error


def _read(shapes: bytes, table: bytes) -> Iterator[Feature]:
    import shapefile

    _check_whole(shapes)
    # The .cpg member is often absent or wrong, and the two encodings are easily told apart.
    records = table[int.from_bytes(table[8:10], "little") :]
    reader = shapefile.Reader(
        shp=io.BytesIO(shapes),
        dbf=io.BytesIO(table) if table else None,
        encoding="utf-8" if is_mostly_utf8(records) and not records.isascii() else "cp950",
        encodingErrors="ignore",  # A field of fixed width may end in half a character.
    )
    for index, shape in enumerate(reader.iterShapes()):
        if not table:
            yield _feature(shape, "")
        elif (record := reader.record(index)) is not None:  # None is a deleted record.
            yield _feature(shape, name_among(record.as_dict()))


def _check_whole(shapes: bytes) -> None:
    """pyshp only warns when a record is cut off, and leaves it out."""
    offset = _HEADER_BYTES
    while offset < len(shapes):
        offset += 8 + 2 * int.from_bytes(shapes[offset + 4 : offset + 8], "big")
    if not offset == len(shapes) >= 2 * int.from_bytes(shapes[24:28], "big"):
        raise ValueError("the records do not fill the file")


def _feature(shape: Any, name: str) -> Feature:
    feature = Feature(name=name)
    # pyshp compares every hole with every outline.
    if len(shape.parts) > limits.MAX_RINGS_IN_A_FEATURE:
        message = _("It has more than %(limit)d parts. Split it.")
        feature.fault = message % {"limit": limits.MAX_RINGS_IN_A_FEATURE}
    elif shape.points:
        add_geometry(feature, shape.__geo_interface__)
    return feature
