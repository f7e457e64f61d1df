"""What publishing writes to the audit trail. Each call is the last write of its transaction."""

from collections.abc import Sequence

from capcomposer.accounts.models import User

from .models import Channel, Delivery, SigningKey


def of_channel(action: str, channel: Channel, *, by: User, changed: Sequence[str] = ()) -> None:
    pass


def of_delivery(action: str, delivery: Delivery, *, by: User | None = None) -> None:
    pass


def of_key(action: str, key: SigningKey, *, by: User | None) -> None:
    pass
