"""What a message's row says about it without its XML being read."""

import hashlib
from datetime import timedelta

from capcomposer.cap.codes import SEVERITIES
from capcomposer.cap.model import Alert
from capcomposer.cap.tones import tone_of

from .models import Feed, Message

LISTED_FOR = timedelta(days=7)


def describe(alert: Alert, xml: bytes) -> Message:
    """An unsaved row, with the columns that follow from the message itself."""
    # A translation repeats the same facts, so the first language speaks for all.
    infos = [info for info in alert.infos if info.language == alert.infos[0].language]
    gravest = min(infos, key=lambda info: severity_rank(info.severity), default=None)
    places = "、".join(dict.fromkeys(area.description for info in infos for area in info.areas))
    feed = Feed.REAL if alert.status == "Actual" else Feed.TEST
    return Message(
        identifier=alert.identifier,
        sender=alert.sender,
        sent=alert.sent,
        status=alert.status,
        msg_type=alert.msg_type,
        scope=alert.scope,
        expires=alert.expires,
        headline=(gravest.headline or gravest.event) if gravest else alert.note[:160],
        event=gravest.event if gravest else "",
        tone=tone_of(gravest) if gravest else "grey",
        places=places if len(places) <= 200 else f"{places[:199]}…",
        is_actionable=alert.msg_type in {"Alert", "Update"},
        feed=feed if alert.scope == "Public" else Feed.NONE,
        listed_until=max(alert.sent + LISTED_FOR, alert.expires or alert.sent),
        sha256=hashlib.sha256(xml).hexdigest(),
        xml=xml,
    )


def severity_rank(severity: str) -> int:
    return SEVERITIES.index(severity) if severity in SEVERITIES else len(SEVERITIES)
