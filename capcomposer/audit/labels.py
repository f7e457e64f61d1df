"""The words for actions and details. Each package registers its own when it is imported."""

from collections.abc import Mapping

_actions: dict[str, object] = {}
_details: dict[str, object] = {}


def register(actions: Mapping[str, object], details: Mapping[str, object] | None = None) -> None:
    """Map action names, and the keys used in `detail`, to lazily translated text."""
    _actions.update(actions)
    _details.update(details or {})


def label_of(action: str) -> str:
    return str(_actions.get(action, action))


def detail_label_of(key: str) -> str:
    return str(_details.get(key, key))


def known_actions() -> list[tuple[str, str]]:
    return [(action, label_of(action)) for action in sorted(_actions)]
