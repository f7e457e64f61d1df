import re
from dataclasses import replace
from string import Formatter

import pytest

from capcomposer.cap.findings import catalogue
from capcomposer.cap.model import Circle, Pair, Point, Reference, Resource
from capcomposer.cap.rules import check
from tests.cap.samples import ALERT, HOUR, INFO, SENT, SQUARE, ring, with_area, with_info
from tests.support import ROOT

EARLIER = Reference(ALERT.sender, "earlier", SENT - HOUR)
MAP = Resource(description="地圖", mime_type="image/png", size=3, uri="https://flood.example/a.png")
SHA1_OF_ABC = "a9993e364706816aba3e25717850c26c9cd0d89d"


def message(**changes):
    return replace(ALERT, **changes)


def with_resource(**changes):
    return with_info(resources=(replace(MAP, **changes),))


def with_second_info(**changes):
    return message(infos=(INFO, replace(INFO, **changes)))


FAULTS = [
    ("missing-element", "identifier", message(identifier="")),
    ("missing-element", "info", message(infos=())),
    ("missing-element", "info[1]/expires", with_info(expires=None)),
    ("missing-element", "info[1]/category", with_info(categories=())),
    ("missing-element", "info[1]/area", with_info(areas=())),
    ("missing-element", "info[1]/area[1]/areaDesc", with_area(description=" ")),
    ("unknown-value", "status", message(status="actual")),
    ("unknown-value", "info[2]/severity", with_second_info(severity="High")),
    ("identifier-characters", "identifier", message(identifier="a,b")),
    ("identifier-characters", "identifier", message(identifier="示警1")),
    ("identifier-ending", "identifier", message(identifier="a-")),
    ("sender-characters", "sender", message(sender="a b")),
    ("time-zone", "sent", message(sent=SENT.replace(tzinfo=None))),
    ("profile-code-missing", "code", message(codes=("Progress",))),
    ("restriction-missing", "restriction", message(scope="Restricted")),
    ("restriction-unused", "restriction", message(restriction="消防局")),
    ("addresses-missing", "addresses", message(scope="Private")),
    ("unpaired-quote", "addresses", message(addresses='"a b')),
    ("exercise-note-missing", "note", message(status="Exercise")),
    ("error-note-missing", "note", message(msg_type="Error", references=(EARLIER,))),
    ("references-missing", "references", message(msg_type="Cancel")),
    ("reference-format", "references", message(references=(EARLIER._replace(sender="a b"),))),
    ("self-reference", "references", message(references=(ALERT.reference,))),
    ("reference-later", "references", message(references=(EARLIER._replace(sent=SENT + HOUR),))),
    ("reference-repeated", "references", message(references=(EARLIER, EARLIER))),
    ("incidents-format", "incidents", message(incidents="a,b")),
    ("several-events", "info[2]/event", with_second_info(event="地震", language="zh-tw")),
    (
        "several-events",
        "info[2]/eventCode",
        with_second_info(event_codes=(INFO.event_codes[0]._replace(value="earthquake"),)),
    ),
    ("language-format", "info[1]/language", with_info(language="中文")),
    ("more-than-one", "info[1]/category[2]", with_info(categories=("Met", "Geo"))),
    ("more-than-one", "info[1]/resource[2]", with_info(resources=(MAP, MAP))),
    ("effective-missing", "info[1]/effective", with_info(effective=None)),
    ("expires-before-sent", "info[1]/expires", with_info(expires=SENT)),
    ("expires-before-effective", "info[1]/expires", with_info(effective=SENT + 7 * HOUR)),
    ("expires-before-onset", "info[1]/expires", with_info(onset=SENT + 7 * HOUR)),
    ("headline-length", "info[1]/headline", with_info(headline="字" * 161)),
    ("placeholder", "info[1]/headline", with_info(headline="{name}颱風")),
    ("placeholder", "info[1]/parameter[1]", with_info(parameters=(Pair("a", "{{ 縣市 }}"),))),
    ("possible-placeholder", "info[1]/description", with_info(description="○○區淹水")),
    ("illegal-character", "info[1]/description", with_info(description="甲\v乙")),
    ("address-format", "info[1]/web", with_info(web="www.example.gov.tw")),
    ("address-format", "info[1]/web", with_info(web="https://a.example/100%")),
    ("address-scheme", "info[1]/web", with_info(web="ftp://a.example/a.htm")),
    ("pair-incomplete", "info[1]/parameter[1]", with_info(parameters=(Pair("a", ""),))),
    ("media-type-format", "info[1]/resource[1]/mimeType", with_resource(mime_type="png")),
    ("number-format", "info[1]/resource[1]/size", with_resource(size=-1)),
    ("digest-format", "info[1]/resource[1]/digest", with_resource(digest="abc")),
    ("resource-without-content", "info[1]/resource[1]", with_resource(uri="")),
    ("embedded-format", "info[1]/resource[1]/derefUri", with_resource(deref_uri="不是")),
    (
        "embedded-resource",
        "info[1]/resource[1]/derefUri",
        with_resource(deref_uri="YW\nJj", digest=SHA1_OF_ABC.upper()),
    ),
    ("recommended-size", "info[1]/resource[1]/size", with_resource(size=None)),
    ("recommended-onset", "info[1]/onset", with_info(onset=None)),
    ("recommended-geocode", "info[1]/area[1]/geocode", with_area(geocodes=())),
    ("recommended-location", "info[1]/area[1]", with_area(geocodes=(), polygons=())),
    *(
        (code, "info[1]/area[1]/polygon[1]", with_area(polygons=(polygon,)))
        for code, polygon in {
            "polygon-open": SQUARE[:-1],
            "polygon-points": ring("25,121 25,122 25,121 25,121"),
            "polygon-crossing": ring("25,121 26,122 25,122 26,121 25,121"),
            "coordinate-range": ring("25,121 nan,122 25,122 25,121"),
            "coordinate-swapped": ring("121,25 122,26 122,25 121,25"),
            "far-from-taiwan": ring("1,1 2,2 1,2 1,1"),
        }.items()
    ),
    ("circle-radius", "info[1]/area[1]/circle[1]", with_area(circles=(Circle(SQUARE[0], -1),))),
    (
        "geocode-format",
        "info[1]/area[1]/geocode[1]",
        with_area(geocodes=(Pair("Taiwan_Geocode_103", "9007"),)),
    ),
    ("ceiling-without-altitude", "info[1]/area[1]/ceiling", with_area(ceiling=0)),
    ("ceiling-below-altitude", "info[1]/area[1]/ceiling", with_area(altitude=9, ceiling=0)),
]


@pytest.mark.parametrize(("code", "path", "alert"), FAULTS, ids=[fault[0] for fault in FAULTS])
def test_each_fault_gives_exactly_its_own_finding(code, path, alert):
    assert [(found.code, found.path) for found in check(alert)] == [(code, path)]


@pytest.mark.parametrize(
    "alert",
    [
        ALERT,
        message(sender="http://www.dgpa.gov.tw", status="Draft", codes=("profile:CAP-TWP:1.0",)),
        message(msg_type="Update", references=(EARLIER._replace(sent=SENT),)),
        with_info(headline="[測試]台鐵營運警示 [嘉義-大林] 停駛".ljust(160, "。")),
        with_info(web="http://a.example/u.asp?id={ABE93066-8C08-479A-B8F5-D649284DA914}"),
        with_info(web="http://a.example:8080/a.aspx?county=宜蘭縣&b=%20#c"),
        with_info(onset=SENT - HOUR, effective=SENT - HOUR),
        with_second_info(language="en-US", event="Flood"),
        with_resource(uri="maps/a.png", digest=SHA1_OF_ABC),
        with_area(circles=(Circle(Point(10.38, 114.36), 0),), altitude=0, ceiling=0),
    ],
)
def test_what_agencies_rightly_send_gives_no_finding(alert):
    assert check(alert) == []


def test_an_embedded_file_must_match_its_size_and_digest():
    findings = check(with_resource(deref_uri="YWJjZA==", digest=SHA1_OF_ABC))
    assert [found.code for found in findings].count("embedded-mismatch") == 2


def test_a_finding_speaks_both_languages_and_names_the_area():
    (found,) = check(with_area(description="大直", polygons=(SQUARE[:-1],)))
    assert found.level == "error"
    assert found.message("zh-hant").startswith("「大直」的多邊形沒有封閉")
    assert found.message("en-US").startswith("The polygon of “大直” is not closed")


def test_both_languages_quote_the_same_details():
    for code, entry in catalogue()["findings"].items():
        chinese, english = (
            {name for _, name, _, _ in Formatter().parse(entry[language]) if name}
            for language in ("zh", "en")
        )
        assert chinese == english, code


def test_the_manual_lists_every_code_with_its_level():
    manual = (ROOT / "docs" / "rules.md").read_text("utf-8")
    listed = dict(re.findall(r"^\| `([a-z-]+)` \| (error|warning) \|", manual, re.MULTILINE))
    assert listed == {code: entry["level"] for code, entry in catalogue()["findings"].items()}
