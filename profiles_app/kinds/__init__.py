"""The kinds of field from which a profile picks."""

from . import plain, rows, times, where
from .base import Kind, Slot

KINDS: dict[str, Kind] = {
    "text": plain.Text(),
    "long_text": plain.LongText(),
    "number": plain.Number(),
    "choice": plain.Choice(),
    "choices": plain.Choices(),
    "day": times.Day(),
    "part_of_day": times.PartOfDay(),
    "half_hour": times.HalfHour(),
    "clock": times.Clock(),
    "moment": times.Moment(),
    "places": where.Places(),
    "zones": where.Zones(),
    "excepted_counties": where.ExceptedCounties(),
    "shapes": where.Shapes(),
    "station": where.Station(),
    "route": where.Route(),
    "sections": where.Sections(),
    "parameters": rows.Parameters(),
    "resources": rows.Resources(),
    "area_rows": rows.AreaRows(),
}

__all__ = ["KINDS", "Kind", "Slot"]
