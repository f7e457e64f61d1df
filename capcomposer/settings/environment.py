"""What differs between installations: mode, data folder, database, address."""

import os
import secrets
from pathlib import Path

import dj_database_url
import platformdirs

MODE = os.environ.get("CAPCOMPOSER_MODE", "embedded")
DEBUG = False

DATA_DIR = Path(
    os.environ.get("CAPCOMPOSER_DATA") or platformdirs.user_data_dir("capcomposer")
).resolve()
if MODE == "demo":
    DATA_DIR /= "demo"
DATA_DIR.mkdir(parents=True, exist_ok=True)


def _stored_secret() -> str:
    path = DATA_DIR / "secret-key"
    if not path.exists():
        path.touch(mode=0o600)
        path.write_text(secrets.token_urlsafe(50))
    return path.read_text()


SECRET_KEY = os.environ.get("SECRET_KEY") or _stored_secret()
BASE_URL = os.environ.get("CAPCOMPOSER_BASE_URL", "http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = ["127.0.0.1", "localhost"]
EMAIL_ENABLED = False

DATABASES = {
    "default": dj_database_url.config()
    if os.environ.get("DATABASE_URL")
    else {
        "ENGINE": "django.db.backends.sqlite3",
        "NAME": str(DATA_DIR / "capcomposer.sqlite3"),
        "OPTIONS": {
            "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
            "transaction_mode": "IMMEDIATE",
            "timeout": 20,
        },
    }
}

# Outermost middleware, for requests that need no session.
FRONT_MIDDLEWARE: list[str] = []
