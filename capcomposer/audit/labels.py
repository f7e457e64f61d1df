"""The words for actions and details. Each package registers its own when it is imported."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

Words = Mapping[str, object]

_actions: dict[str, object] = {}
_details: dict[str, object] = {}
_values: dict[str, object] = {}


def register(actions: Words, details: Words | None = None, values: Words | None = None) -> None:
    """Give lazily translated text for actions, for keys of `detail`, and for items of its lists."""
    _actions.update(actions)
    _details.update(details or {})
    _values.update(values or {})


def label_of(action: str) -> str:
    return str(_actions.get(action, action))


def known_actions() -> list[tuple[str, str]]:
    return [(action, label_of(action)) for action in sorted(_actions)]


def describe(detail: Mapping[str, Any]) -> list[tuple[str, str]]:
    return [(str(_details.get(key, key)), _as_text(value)) for key, value in detail.items()]


def _as_text(value: Any) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, list):
        return ", ".join(str(_values.get(str(each), each)) for each in value)
    if isinstance(value, dict):
        return ", ".join(f"{key} = {each}" for key, each in value.items())
    return "" if value is None else str(value)
