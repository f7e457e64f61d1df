"""Run the tests that use the database on a PostgreSQL server that lives only for the run."""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.stack import Stack

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        stack = Stack(Path(folder), workers=0, environment={})
        stack.postgres.command += ["-c", "fsync=off"]
        stack.create_cluster()
        try:
            stack.start_postgres()
            options = ["-m", "database and not exhaustive", "--ignore=tests/browser", *sys.argv[1:]]
            environment = os.environ | {"DATABASE_URL": stack.database_url}
            status = subprocess.call([sys.executable, "-m", "pytest", *options], env=environment)
        finally:
            stack.postgres.stop(signal.SIGQUIT)
    sys.exit(status)
