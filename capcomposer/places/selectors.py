from datetime import datetime
from functools import lru_cache

from .models import StationList
from .rail import Network, bundled_network


def current_network() -> Network:
    """The list that an administrator last accepted, or else the one that ships."""
    version = StationList.objects.order_by("-pk").values_list("pk", "accepted_at").first()
    return _network(*version) if version else bundled_network()


@lru_cache(maxsize=2)
def _network(pk: int, accepted_at: datetime) -> Network:
    # The time is in the key because a restored database can use a number again.
    return Network.from_table(StationList.objects.get(pk=pk).table)
