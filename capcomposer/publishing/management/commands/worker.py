from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError

from capcomposer.celery import app


class Command(BaseCommand):
    help = "Run a Celery worker with its sweeper. For production mode; any number may run."

    def handle(self, *args: Any, **options: Any) -> None:
        if settings.MODE != "production":
            raise CommandError(
                "This needs CAPCOMPOSER_MODE=production. `serve` and `demo` run their own worker."
            )
        quiet = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
        app.start(["--quiet", "worker", *quiet])
