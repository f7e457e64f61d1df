import math
import random

from shapely import LinearRing

from capcomposer.cap import rings
from capcomposer.cap.model import Point
from capcomposer.cap.rings import find_crossing
from tests.cap.samples import SQUARE, ring


def test_a_bow_tie_crosses_at_its_middle():
    assert find_crossing(ring("25,121 26,122 25,122 26,121 25,121")) == (25.5, 121.5)


def test_a_ring_may_be_open_or_repeat_a_point_at_once():
    assert find_crossing(SQUARE[:-1]) is None
    assert find_crossing((SQUARE[0], *SQUARE, SQUARE[-1])) is None


def test_points_on_one_line_enclose_nothing_even_where_floats_disagree():
    assert find_crossing(ring("25.1,121.1 25.2,121.2 25.3,121.3 25.1,121.1"))


def test_it_agrees_with_geos_on_a_grid_small_enough_for_every_degenerate_case():
    chance = random.Random(1)
    simple = 0
    for _ in range(6000):
        size = chance.choice((3, 5, 30))
        points = [
            Point(chance.randrange(size), chance.randrange(size))
            for _ in range(chance.randint(3, 12))
        ]
        if chance.random() < 0.5:
            points.sort(key=lambda point: math.atan2(point.lat - size / 2, point.lon - size / 2))
        if len(set(points)) >= 3:
            expected = LinearRing([*points, points[0]]).is_simple
            simple += expected
            assert (find_crossing(points) is None) == expected, points
    assert simple > 1000


def test_a_star_whose_edges_all_overlap_in_extent_takes_n_log_n_steps(monkeypatch):
    count = 4000
    star = [
        Point(24 + reach * math.sin(angle), 121 + reach * math.cos(angle))
        for step in range(count)
        for angle, reach in [(math.tau * step / count, 1 if step % 2 else 0.01)]
    ]
    steps, side = [], rings._side
    monkeypatch.setattr(rings, "_side", lambda *points: steps.append(1) or side(*points))
    assert find_crossing(star) is None
    assert len(steps) < 2 * count * math.log2(count)
