"""The product in processes of its own."""

import os
import subprocess
import sys

from tests.support import ROOT

PRODUCTION = {
    "CAPCOMPOSER_MODE": "production",
    "SECRET_KEY": "a key that is only for tests, and is long enough: 0123456789",
    "CAPCOMPOSER_BASE_URL": "https://alerts.example.org",
    "DATABASE_URL": "postgres://nobody@127.0.0.1:1/absent",
    "REDIS_URL": "redis://127.0.0.1:1/0",
}


def environment(data, **variables):
    own = {"CAPCOMPOSER_DATA": str(data), "DJANGO_SETTINGS_MODULE": "capcomposer.settings"}
    return {"PATH": os.environ["PATH"], "PYTHONPATH": str(ROOT)} | own | variables


def python(*arguments, env):
    command = [sys.executable, *arguments]
    return subprocess.run(command, env=env, capture_output=True, text=True, timeout=120)


def manage(*arguments, env):
    return python(ROOT / "manage.py", *arguments, env=env)
