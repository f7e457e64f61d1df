import pytest

from tests.alerts.support import Desk


@pytest.fixture
def dgpa(bundled, clock):
    return Desk.of("dgpa")


@pytest.fixture
def npa(bundled, clock):
    clock("2026-08-24T13:30")
    return Desk.of("npa")
