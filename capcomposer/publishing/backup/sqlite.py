import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from django.core.management import CommandError
from django.db import connection


def dump(target: Path) -> None:
    connection.ensure_connection()
    with closing(sqlite3.connect(target)) as copy, connection.wrap_database_errors:
        connection.connection.backup(copy)
        if copy.execute("PRAGMA quick_check").fetchone() != ("ok",):
            raise CommandError("The database is damaged, so no backup was written.")


def load(source: Path, suffix: str) -> None:
    """The file that it replaces is kept beside it, under `suffix`."""
    name = connection.settings_dict["NAME"]
    connection.close()
    incoming = shutil.copy(source, f"{name}.incoming")
    for part in ("", "-wal", "-shm"):
        if (old := Path(name + part)).exists():
            old.replace(name + suffix + part)
    Path(incoming).replace(name)
