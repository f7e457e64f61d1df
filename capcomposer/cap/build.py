"""The model of an alert, from the elements of a file."""

import re
from collections.abc import Callable
from datetime import datetime
from typing import TypeVar

from .model import Alert, Area, Circle, Info, Pair, Point, Polygon, Reference, Resource
from .structure import Node, Report
from .times import TAIPEI

_T = TypeVar("_T")
_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d[+-]\d\d:\d\d", re.ASCII)
_NUMBER = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)"
_POINT = f"{_NUMBER},{_NUMBER}"
_POLYGON = re.compile(rf"{_POINT}(?:\s++{_POINT})*+", re.ASCII)
_CIRCLE = re.compile(rf"{_POINT}\s+{_NUMBER}", re.ASCII)
_DECIMAL = re.compile(_NUMBER)
_INTEGER = re.compile("[+-]?[0-9]+")


def build_alert(root: Node, report: Report) -> Alert | None:
    """None without a readable sending time, which is part of a message's identity."""
    sent = _time(root, "sent", report)
    references = _references(root, report)
    infos = tuple(_info(node, report) for node in root.all("info"))
    if sent is None:
        if not root.all("sent"):
            report.add("missing-element", "sent", root.line, lost=True)
        return None
    return Alert(
        identifier=root.text_of("identifier"),
        sender=root.text_of("sender"),
        sent=sent,
        status=root.text_of("status"),
        msg_type=root.text_of("msgType"),
        source=root.text_of("source"),
        scope=root.text_of("scope"),
        restriction=root.text_of("restriction"),
        addresses=root.text_of("addresses"),
        codes=_texts(root, "code"),
        note=root.text_of("note"),
        references=references,
        incidents=root.text_of("incidents"),
        infos=infos,
    )


def _info(node: Node, report: Report) -> Info:
    return Info(
        language=node.text_of("language") or "zh-TW",
        categories=_texts(node, "category"),
        event=node.text_of("event"),
        response_types=_texts(node, "responseType"),
        urgency=node.text_of("urgency"),
        severity=node.text_of("severity"),
        certainty=node.text_of("certainty"),
        audience=node.text_of("audience"),
        event_codes=_pairs(node, "eventCode"),
        effective=_time(node, "effective", report),
        onset=_time(node, "onset", report),
        expires=_time(node, "expires", report),
        sender_name=node.text_of("senderName"),
        headline=node.text_of("headline"),
        description=node.text_of("description"),
        instruction=node.text_of("instruction"),
        web=node.text_of("web"),
        contact=node.text_of("contact"),
        parameters=_pairs(node, "parameter"),
        resources=tuple(_resource(each, report) for each in node.all("resource")),
        areas=tuple(_area(each, report) for each in node.all("area")),
    )


def _resource(node: Node, report: Report) -> Resource:
    sizes = _values(node.all("size"), int, _INTEGER, "number-format", report)
    return Resource(
        description=node.text_of("resourceDesc"),
        mime_type=node.text_of("mimeType"),
        size=sizes[0] if sizes else None,
        uri=node.text_of("uri"),
        deref_uri=node.text_of("derefUri"),
        digest=node.text_of("digest"),
    )


def _area(node: Node, report: Report) -> Area:
    return Area(
        description=node.text_of("areaDesc"),
        polygons=_values(node.all("polygon"), _polygon, _POLYGON, "polygon-format", report),
        circles=_values(node.all("circle"), _circle, _CIRCLE, "circle-format", report),
        geocodes=_pairs(node, "geocode"),
        altitude=_height(node, "altitude", report),
        ceiling=_height(node, "ceiling", report),
    )


def _texts(node: Node, name: str) -> tuple[str, ...]:
    return tuple(each.text for each in node.all(name))


def _pairs(node: Node, name: str) -> tuple[Pair, ...]:
    return tuple(Pair(each.text_of("valueName"), each.text_of("value")) for each in node.all(name))


def _height(node: Node, name: str, report: Report) -> float | None:
    return next(iter(_values(node.all(name), float, _DECIMAL, "number-format", report)), None)


def _time(node: Node, name: str, report: Report) -> datetime | None:
    for moment in _values(node.all(name), _moment, _TIME, "time-format", report):
        (source,) = node.all(name)
        if _TIME.fullmatch(source.text) and not source.text.endswith("+08:00"):
            report.add("time-zone", source.path, source.line)
        return moment
    return None


def _references(root: Node, report: Report) -> tuple[Reference, ...]:
    references = []
    for node in root.all("references"):
        if _close_up(node.text) != " ".join(node.text.split()):
            report.add("reference-format", node.path, node.line, value=node.text)
        for triple in _close_up(node.text).split():
            try:
                sender, identifier, sent = triple.split(",")
                references.append(Reference(sender, identifier, _moment(sent)))
            except ValueError:
                report.add("reference-format", node.path, node.line, lost=True, value=triple)
            else:
                if not _TIME.fullmatch(sent):
                    report.add("reference-format", node.path, node.line, value=triple)
    return tuple(references)


def _values(
    nodes: list[Node],
    parse: Callable[[str], _T],
    proper: re.Pattern[str],
    code: str,
    report: Report,
) -> tuple[_T, ...]:
    """Reads what has one meaning, and reports what is not spelt as CAP requires."""
    values: list[_T] = []
    for node in nodes:
        try:
            values.append(parse(node.text))
        except ValueError:
            report.add(code, node.path, node.line, lost=True, value=node.text)
            continue
        if not proper.fullmatch(node.text):
            report.add(code, node.path, node.line, value=node.text)
        if len(nodes) > 1:
            # Rules number the values that were read, which skip any that were not.
            report.lines[f"{node.path.rpartition('[')[0]}[{len(values)}]"] = node.line
    return tuple(values)


def _moment(text: str) -> datetime:
    moment = datetime.fromisoformat(text)
    if ":" not in text or not 1900 <= moment.year < 9999:
        raise ValueError(text)
    return moment.replace(microsecond=0, tzinfo=moment.tzinfo or TAIPEI)


def _polygon(text: str) -> Polygon:
    return tuple(map(_point, _close_up(text).split()))


def _circle(text: str) -> Circle:
    centre, radius = _close_up(text).split()
    return Circle(_point(centre), float(radius))


def _point(text: str) -> Point:
    lat, lon = text.split(",")
    return Point(float(lat), float(lon))


def _close_up(text: str) -> str:
    return " ".join(text.split()).replace(", ", ",").replace(" ,", ",")
