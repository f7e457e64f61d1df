"""The product's settings on a scratch data folder. DATABASE_URL selects PostgreSQL."""

import atexit
import os
import shutil
import tempfile

_scratch = tempfile.mkdtemp(prefix="capcomposer-test-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ["CAPCOMPOSER_DATA"] = _scratch
# Playwright keeps an event loop running in the thread in which the tests query the database.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"

from capcomposer.settings import *  # noqa: E402, F403
from capcomposer.settings import DATABASES  # noqa: E402

# Otherwise every test client would list all static files anew.
WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads lock it as they do in use.
    DATABASES["default"]["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}
else:
    DATABASES["default"]["TEST"] = {"NAME": f"capcomposer_test_{os.getpid()}"}
