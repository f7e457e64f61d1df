"""How the parsers say no."""

from dataclasses import dataclass

from django.core.exceptions import ValidationError

from .text import excerpt


@dataclass(frozen=True)
class Problem:
    """Something to tell the user about one row of a table or one feature of a map file."""

    number: int
    message: str


def refusal(code: str, message: str, value: str = "", **details: object) -> ValidationError:
    """`message` is already translated; its `%(value)s` quotes the value as it was given."""
    return ValidationError(message % {"value": excerpt(value), **details}, code=code)
