import threading
from collections import OrderedDict
from collections.abc import Hashable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class Memo(Generic[Value]):
    """A process's recently used values, bounded by their total size and not by their number."""

    def __init__(self, *, capacity: int) -> None:
        self._capacity = capacity
        self._used = 0
        self._entries: OrderedDict[Hashable, tuple[Value, int]] = OrderedDict()
        self._lock = threading.RLock()

    def get(self, key: Hashable) -> Value | None:
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def put(self, key: Hashable, value: Value, *, size: int) -> Value:
        with self._lock:
            self.forget(key)
            self._entries[key] = (value, size)
            self._used += size
            while self._used > self._capacity and len(self._entries) > 1:
                self.forget(next(iter(self._entries)))
        return value

    def forget(self, key: Hashable) -> None:
        with self._lock:
            self._used -= self._entries.pop(key, (None, 0))[1]
