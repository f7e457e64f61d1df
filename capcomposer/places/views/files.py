"""Areas from an uploaded file."""

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_GET, require_POST

from capcomposer.accounts.access import signed_in


@signed_in
@require_POST
def read_areas(request: HttpRequest) -> JsonResponse:
    raise NotImplementedError


@signed_in
@require_GET
def area_template(request: HttpRequest) -> HttpResponse:
    raise NotImplementedError
