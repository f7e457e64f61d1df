"""The flat plane of the SVG maps: equirectangular, true to scale in the middle of Taiwan."""

import math
from collections.abc import Iterable, Sequence

XY = tuple[float, float]

# Outlines are stored in whole steps of 1/GRID degree, about 11 m.
GRID = 10_000
KM_PER_DEGREE = 111.0
_UNITS_PER_DEGREE = 4000
UNITS_PER_KM = _UNITS_PER_DEGREE / KM_PER_DEGREE
_NARROWING = math.cos(math.radians(23.8))


def project(lat: float, lon: float) -> XY:
    return (lon - 118) * _NARROWING * _UNITS_PER_DEGREE, (26.5 - lat) * _UNITS_PER_DEGREE


def svg_path(rings: Iterable[Sequence[XY]], *, step: int = 1) -> str:
    """Closed rings in relative whole units, leaving out moves shorter than `step`."""
    paths = []
    for ring in rings:
        x, y = round(ring[0][0]), round(ring[0][1])
        start, moves = f"M{x} {y}", []
        for next_x, next_y in ring[1:]:
            dx, dy = round(next_x) - x, round(next_y) - y
            if abs(dx) + abs(dy) >= step:
                moves.append(f"{dx} {dy}")
                x, y = x + dx, y + dy
        paths.append(f"{start}l{' '.join(moves) or '0 0'}z")
    return "".join(paths).replace(" -", "-")


def distance_km(a: Sequence[float], b: Sequence[float]) -> float:
    """Between two (latitude, longitude) pairs that are near each other."""
    narrowing = math.cos(math.radians((a[0] + b[0]) / 2))
    return math.hypot(a[0] - b[0], (a[1] - b[1]) * narrowing) * KM_PER_DEGREE
