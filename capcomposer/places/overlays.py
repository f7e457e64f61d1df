"""Reading a GeoJSON file that is only to be looked at."""

from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from capcomposer.intake import limits
from capcomposer.intake.encoding import decode

from .json_files import parse_json


class Drawing(NamedTuple):
    geojson: str
    vertices: int


def read_overlay(data: bytes) -> Drawing:
    """The geometry alone, in WGS84 to about 10 cm, as one GeometryCollection."""
    import shapely

    limits.check_upload_size(data)
    whole = shapely.force_2d(shapely.GeometryCollection(_geometries(decode(data))))
    vertices = int(shapely.get_num_coordinates(whole))
    if not vertices:
        raise ValidationError(_("The file has no shapes in it."), "empty")
    limits.check_vertices(vertices)
    west, south, east, north = whole.bounds
    if 1e5 < west <= east < 4e5 and 2.4e6 < south <= north < 2.9e6:
        from pyproj import Transformer

        to_degrees = Transformer.from_crs(3826, 4326, always_xy=True).transform
        whole = shapely.transform(whole, to_degrees, interleaved=False)
    if not (abs(shapely.get_coordinates(whole)) <= (180, 85)).all():
        message = _("The coordinates are neither longitude then latitude, nor TWD97 metres.")
        raise ValidationError(message, "range")
    return Drawing(shapely.to_geojson(shapely.transform(whole, lambda xy: xy.round(6))), vertices)


def _geometries(text: str) -> list[Any]:
    from shapely.errors import ShapelyError
    from shapely.geometry import shape

    content = parse_json(text)
    try:
        found = [each.get("geometry", each) for each in content.get("features", [content])]
        shapes = [shape(each) for each in found if each]
    except (
        *(ValueError, TypeError, LookupError, AttributeError),
        *(OverflowError, RecursionError, ShapelyError),
    ) as error:
        raise ValidationError(
            _("This is not a GeoJSON file, or it is damaged."), "format"
        ) from error
    return [each for each in shapes if not each.is_empty]
