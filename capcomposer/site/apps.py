from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "capcomposer.site"

    def ready(self) -> None:
        from capcomposer.accounts.signals import agency_created

        from .installation import give_outboxes

        agency_created.connect(give_outboxes)
