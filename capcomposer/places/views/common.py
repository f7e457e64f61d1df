from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404, JsonResponse
from django.shortcuts import get_object_or_404

from capcomposer.accounts.models import Agency

Row = TypeVar("Row", bound=Model)


def reply(**content: Any) -> JsonResponse:
    return JsonResponse(content)


def agency_or_404(key: str) -> Agency:
    return get_object_or_404(Agency, key=key)


def row_or_404(rows: QuerySet[Row], number: str) -> Row:
    if not (number.isascii() and number.isdigit() and len(number) < 10):
        raise Http404
    return get_object_or_404(rows, pk=number)
