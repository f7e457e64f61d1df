"""The Celery app. The database is the queue of record, so a task is only ever a wake-up call."""

import logging
import os
import threading
import time
from typing import Any

from celery import Celery, Task
from kombu import pools

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "capcomposer.settings")

app = Celery("capcomposer")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
app.set_default()

logger = logging.getLogger(__name__)

_PATIENCE_SECONDS = 0.5
_REST_SECONDS = 3.0
_IMPATIENT = {
    "max_retries": 0,
    "socket_timeout": _PATIENCE_SECONDS,
    "socket_connect_timeout": _PATIENCE_SECONDS,
}
_resting_until = 0.0


def enqueue(task: Task, *args: Any) -> bool:
    """Hand a task to the broker, and say whether it was taken.

    Never raises, and waits half a second at most. After a failure the broker is left alone for
    a moment, so that a burst of releases waits once and not once each.
    """
    global _resting_until
    if time.monotonic() < _resting_until:
        return False
    taken = threading.Event()
    if app.conf.broker_url.startswith("memory:"):
        _hand_over(task, args, taken)
        return taken.is_set()
    # Socket timeouts do not cover a slow name look-up; waiting on a thread does.
    courier = threading.Thread(target=_hand_over, args=(task, args, taken), daemon=True)
    courier.start()
    courier.join(_PATIENCE_SECONDS)
    if not taken.is_set():
        _resting_until = time.monotonic() + _REST_SECONDS
    return taken.is_set()


def _hand_over(task: Task, args: tuple[Any, ...], taken: threading.Event) -> None:
    try:
        connection = app.connection_for_write(transport_options=_IMPATIENT)
        with pools.producers[connection].acquire(block=True, timeout=_PATIENCE_SECONDS) as producer:
            task.apply_async(args, producer=producer, retry=False)
    except Exception as error:
        logger.warning("The broker did not take %s: %s", task.name, error)
    else:
        taken.set()
