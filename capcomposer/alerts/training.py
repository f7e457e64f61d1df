"""Training mode lasts for one sign-in. A draft begun in it stays a training draft for good."""

from django.http import HttpRequest

_KEY = "training"


def is_training(request: HttpRequest) -> bool:
    return bool(request.session.get(_KEY))


def set_training(request: HttpRequest, on: bool) -> None:
    request.session[_KEY] = on
