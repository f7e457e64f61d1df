import pytest

from tests.alerts.support import Desk


@pytest.fixture
def desk(bundled, clock):
    return Desk.of("dgpa")
