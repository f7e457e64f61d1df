from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_save


class ProfilesConfig(AppConfig):
    name = "profiles_app"

    def ready(self) -> None:
        from capcomposer.places import hooks

        from .selectors import administers_a_railway

        post_save.connect(_give_general_profile, sender="accounts.Agency")
        hooks.may_edit_stations = administers_a_railway


def _give_general_profile(instance: Any, created: bool, raw: bool, **_signal: Any) -> None:
    if created and not raw:
        from .services import install_general

        install_general(instance)
