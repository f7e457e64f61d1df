"""What the frame around every page needs."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest

from capcomposer.accounts.access import agencies_of
from capcomposer.accounts.models import Role, User


def page_frame(request: HttpRequest) -> dict[str, Any]:
    frame: dict[str, Any] = {"is_demo": settings.MODE == "demo"}
    user = getattr(request, "user", None)
    if isinstance(user, User):
        frame["my_agencies"] = agencies_of(user)
        frame["administered"] = agencies_of(user, Role.ADMINISTRATOR)
        frame["audited"] = agencies_of(user, Role.ADMINISTRATOR, Role.AUDITOR)
        frame["supervised"] = agencies_of(user, Role.APPROVER)
    return frame
