"""The `capcomposer` console script: manage.py for an installed copy."""

import io
import os
import sys


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "capcomposer.settings")
    if sys.argv[1:2] == ["demo"]:
        # Settings choose the data folder, so the mode must be known before they load.
        os.environ["CAPCOMPOSER_MODE"] = "demo"

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Redirected output takes the system's code page, which may lack a character.
            stream.reconfigure(errors="backslashreplace")

    from django.core.management import execute_from_command_line

    execute_from_command_line(sys.argv)
