"""The cells of an xlsx file, as text."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from .archives import unpack
from .problems import refusal

_EXCEL_ROWS = 1_048_576


def workbook_rows(data: bytes) -> Iterator[tuple[str, int, list[str]]]:
    """Sheet name, row number and cells, for each row of each visible sheet."""
    import openpyxl

    # Dropping zero bytes finds the word in UTF-16 too.
    if any(b"<!DOCTYPE" in part.replace(b"\0", b"") for part in unpack(data).values()):
        raise _not_a_workbook()
    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
        for sheet in book.worksheets:
            if sheet.sheet_state == "visible":
                yield from _sheet_rows(sheet)
    # openpyxl has no error class of its own for a damaged file: it raises whatever it runs into.
    except Exception as error:
        raise _not_a_workbook() from error


def _sheet_rows(sheet: Any) -> Iterator[tuple[str, int, list[str]]]:
    sheet.reset_dimensions()  # Some programs state a wrong size.
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if number > _EXCEL_ROWS:
            raise ValueError("a row beyond the last that Excel has")
        if values:
            yield sheet.title, number, ["" if each is None else _text(each) for each in values]


def _text(value: object) -> str:
    if isinstance(value, datetime):
        moment = (value + timedelta(milliseconds=500)).replace(microsecond=0)
        return str(moment.date() if moment.time() == time() else moment)
    if isinstance(value, timedelta):
        return "{:02}:{:02}".format(*divmod(round(value.total_seconds() / 60), 60))
    if isinstance(value, time):
        return value.isoformat("seconds" if value.second else "minutes")
    if isinstance(value, float):
        return f"{value:.15g}"
    # Excel spells a control character as _x000B_.
    return re.sub("_x(00[01][0-9A-F])_", lambda code: chr(int(code[1], 16)), str(value))


def _not_a_workbook() -> ValidationError:
    message = _("The file is not a readable Excel workbook. Save it again as .xlsx or CSV.")
    return refusal("damaged", message)
