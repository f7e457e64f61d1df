"""Views that do nothing but return bytes, to compare the product's with."""

import time
from collections.abc import Callable
from functools import cache

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import path

from capcomposer.accounts.access import public
from capcomposer.urls import urlpatterns as product

Handler = Callable[[HttpRequest], HttpResponse]


@cache
def _content(name: str) -> bytes:
    return (settings.DATA_DIR.parent / name).read_bytes()


@public
def floor(request: HttpRequest, name: str) -> HttpResponse:
    return HttpResponse(_content(name), content_type="application/xml")


def outermost(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        if request.path.startswith("/no-middleware/"):
            return floor(request, request.path.rpartition("/")[2])
        started = time.perf_counter()
        response = get_response(request)
        response["X-Milliseconds"] = f"{(time.perf_counter() - started) * 1000:.2f}"
        return response

    return handle


urlpatterns = [path("floor/<slug:name>", floor), *product]
