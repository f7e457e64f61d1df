"""What a higher layer knows and this one does not. It replaces these when it starts."""

from collections.abc import Callable

from capcomposer.accounts.models import User


def _nobody(user: User) -> bool:
    return False


# Which administrators, besides superusers, may change the station list that all agencies share.
may_edit_stations: Callable[[User], bool] = _nobody
