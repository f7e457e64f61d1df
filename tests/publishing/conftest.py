import pytest
from django.utils import timezone, translation

from benchmarks.receivers import Certificate, Webhook
from capcomposer.cap.sign import Signer
from capcomposer.publishing.signals import delivery_failed
from tests.publishing.fixtures import outbox, worker  # noqa: F401
from tests.publishing.support import make_channel
from tests.support import make_member


@pytest.fixture(autouse=True)
def _english(client):
    client.cookies["django_language"] = "en"
    with translation.override("en"):
        yield


@pytest.fixture(scope="session")
def signer():
    return Signer.generate(name="範例機關", now=timezone.now(), days=90)


@pytest.fixture
def certificate(tmp_path):
    return Certificate(tmp_path / "server.pem")


@pytest.fixture
def hook(agency):
    """A running webhook receiver, and as `hook.channel` a real channel that leads to it."""
    with Webhook() as receiver:
        receiver.channel = make_channel(agency, "webhook", receiver.config)
        yield receiver


@pytest.fixture
def admin(agency, client):
    """An administrator, signed in on `client`."""
    user = make_member(agency, "administrator")
    client.force_login(user)
    return user


@pytest.fixture
def raised():
    """The deliveries raised to staff."""
    deliveries = []

    def note(delivery, **_):
        deliveries.append(delivery)

    delivery_failed.connect(note)
    yield deliveries
    delivery_failed.disconnect(note)
