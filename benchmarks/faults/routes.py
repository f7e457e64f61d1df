"""How a run releases messages inside the web processes that it kills."""

import itertools
import json
from datetime import timedelta

from django.db import transaction
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt

from capcomposer.accounts.access import public
from capcomposer.accounts.models import Agency
from capcomposer.cap.codes import EVENT_CODE_NAME, GEOCODE_NAME, PROFILE_CODE
from capcomposer.cap.model import Alert, Area, Info, Pair
from capcomposer.cap.times import in_taipei
from capcomposer.publishing import selectors, services, signing


@public
@csrf_exempt
def set_up(request: HttpRequest) -> JsonResponse:
    agency = Agency.objects.create(key="run", name="範例機關", sender="cap@agency.example")
    signing.ensure_key(agency)
    for kind, config in json.loads(request.body).items():
        agency.channels.create(name=kind, kind=kind, is_real=True, config=config)
    return JsonResponse({})


@public
@csrf_exempt
@transaction.atomic
def release(request: HttpRequest) -> JsonResponse:
    """Asking twice releases once, as approving a draft twice does."""
    wanted = json.loads(request.body)
    agency, headline = Agency.objects.get(key="run"), f"第{wanted['number']}號示警"
    services.lock()
    if not (message := agency.messages.filter(headline=headline).first()):
        alert = _alert(agency, headline, wanted["type"], wanted["follows"])
        channels = selectors.channels_for(agency=agency, status="Actual", scope="Public")
        message = services.publish(agency=agency, alert=alert, channels=channels)
    return JsonResponse({"identifier": message.identifier, "sha256": message.sha256})


def _alert(agency: Agency, headline: str, msg_type: str, follows: list[str]) -> Alert:
    now = in_taipei(timezone.now())
    serials = (f"run_{now:%Y%m%d%H%M%S}_{serial:03}" for serial in itertools.count(1))
    info = Info(
        categories=("Met",),
        event="颱風",
        urgency="Expected",
        severity="Severe",
        certainty="Likely",
        event_codes=(Pair(EVENT_CODE_NAME, "typhoon"),),
        effective=now,
        expires=now + timedelta(hours=6),
        sender_name=agency.name,
        headline=headline,
        description="請嚴防強風豪雨。",
        areas=(Area(description="花蓮縣", geocodes=(Pair(GEOCODE_NAME, "10015"),)),),
    )
    earlier = agency.messages.filter(identifier__in=follows).order_by("pk")
    return Alert(
        identifier=next(each for each in serials if not selectors.identifier_taken(each)),
        sender=agency.sender,
        sent=now,
        status="Actual",
        msg_type=msg_type,
        scope="Public",
        codes=(PROFILE_CODE,),
        references=tuple(message.alert.reference for message in earlier),
        infos=(info,),
    )
