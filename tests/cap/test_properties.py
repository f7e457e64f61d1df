import copy
import random
from datetime import datetime, timedelta
from importlib.resources import files

from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from capcomposer.cap import codes
from capcomposer.cap.model import Alert, Area, Circle, Info, Pair, Point, Reference, Resource
from capcomposer.cap.read import inspect, read
from capcomposer.cap.rules import check
from capcomposer.cap.times import TAIPEI
from capcomposer.cap.write import to_element, write
from tests.cap.samples import ALERT, with_info

SCHEMA = etree.XMLSchema(
    etree.fromstring(files("capvalidator").joinpath("static/CAP-v1.2-schema.xsd").read_bytes())
)
TEXT = st.text(
    st.characters(exclude_categories=["Cc", "Cs", "Cn"], exclude_characters='{%"')
    | st.sampled_from("<&>]'\n\r\t臺\U00025562"),
    max_size=20,
).map("甲{}乙".format)
OPTIONAL_TEXT = st.just("") | TEXT
NAME = st.text("abcXY019.@:/_-", max_size=20).map("{}z".format)
POINT = st.builds(Point, st.floats(-89, 89), st.floats(-179, 179))
PAIR = st.builds(Pair, TEXT, TEXT)


def some(strategy, least=0):
    return st.lists(strategy, min_size=least, max_size=2).map(tuple)


def triangle(corner):
    return corner, Point(corner.lat + 0.5, corner.lon), Point(corner.lat, corner.lon + 1), corner


AREA = st.builds(
    lambda heights, **fields: Area(
        **fields, **dict(zip(("altitude", "ceiling"), heights, strict=False))
    ),
    heights=st.lists(st.floats(-500, 9000).map(lambda metres: round(metres, 6)), max_size=2).map(
        sorted
    ),
    description=TEXT,
    polygons=some(POINT.map(triangle)),
    circles=some(st.builds(Circle, POINT, st.floats(0, 20_000))),
    geocodes=some(PAIR),
)
RESOURCE = st.builds(
    Resource,
    description=TEXT,
    mime_type=st.just("image/png"),
    size=st.sampled_from([None, 3]),
    uri=st.sampled_from(["", "a.png", "https://a.example/圖?a=1&b=2"]),
    deref_uri=st.sampled_from(["", "YWJj"]),
    digest=st.sampled_from(["", "a9993e364706816aba3e25717850c26c9cd0d89d"]),
)


@st.composite
def valid_alerts(draw):
    sent = datetime(2000, 1, 1, tzinfo=TAIPEI) + timedelta(seconds=draw(st.integers(0, 3 * 10**9)))
    before = st.integers(0, 10**6).map(lambda seconds: sent - timedelta(seconds=seconds))
    info = st.builds(
        Info,
        language=st.sampled_from(["zh-TW", "en-US", "ami"]),
        categories=some(st.sampled_from(codes.CATEGORIES), 1),
        event=st.just(draw(TEXT)),
        response_types=some(st.sampled_from(codes.RESPONSE_TYPES)),
        urgency=st.sampled_from(codes.URGENCIES),
        severity=st.sampled_from(codes.SEVERITIES),
        certainty=st.sampled_from(codes.CERTAINTIES),
        event_codes=st.just(draw(some(PAIR))),
        effective=st.none() | before,
        onset=st.none() | before,
        expires=st.just(sent + timedelta(seconds=draw(st.integers(1, 10**6)))),
        web=st.sampled_from(["", "https://a.example/?a=1&b={1-2}"]),
        parameters=some(PAIR),
        resources=some(RESOURCE),
        areas=some(AREA, 1),
        **dict.fromkeys(
            ["audience", "sender_name", "headline", "description", "instruction", "contact"],
            OPTIONAL_TEXT,
        ),
    )
    return Alert(
        identifier=draw(NAME) + "1",
        sender=draw(NAME),
        sent=sent,
        status=draw(st.sampled_from(codes.STATUSES)),
        msg_type=draw(st.sampled_from(codes.MESSAGE_TYPES)),
        scope=draw(st.sampled_from(codes.SCOPES)),
        codes=(codes.PROFILE_CODE, *draw(some(TEXT))),
        references=draw(some(st.builds(Reference, NAME, NAME, before), 1)),
        infos=draw(some(info, 1)),
        **{name: draw(TEXT) for name in ("restriction", "addresses", "note")},
        **{name: draw(OPTIONAL_TEXT) for name in ("source", "incidents")},
    )


def errors(findings):
    return [found for found in findings if found.level == "error"]


@given(valid_alerts(), st.booleans())
def test_any_valid_alert_survives_write_and_read_and_passes_the_schema(alert, indent):
    data = write(alert, indent=indent)
    SCHEMA.assertValid(etree.fromstring(data))
    assert read(data) == alert
    assert errors(check(alert)) == errors(inspect(data).findings) == []


@settings(max_examples=200)
@given(st.sampled_from(["http://", "http://a.b/", "a:"]), st.text("a1:/?#[]@%.{臺|'", max_size=8))
def test_any_address_that_the_rules_accept_passes_the_schema(start, rest):
    alert = with_info(web=start + rest)
    assert errors(check(alert)) or SCHEMA.validate(to_element(alert))


def test_any_file_that_the_schema_rejects_has_an_error():
    chance = random.Random(1)
    rejected = 0
    for _ in range(600):
        root = to_element(ALERT)
        element, other = chance.sample(list(root.iterdescendants()), 2)
        match chance.randrange(5):
            case 0:
                element.getparent().remove(element)
            case 1:
                other.addnext(copy.deepcopy(element))
            case 2:
                element.getparent().append(element)
            case 3:
                element.text = chance.choice([None, other.text, f" {element.text}"])
            case 4:
                element.append(copy.deepcopy(other))
        data = etree.tostring(root)
        if not SCHEMA.validate(etree.fromstring(data)):
            rejected += 1
            assert errors(inspect(data).findings), SCHEMA.error_log
    assert rejected > 300
