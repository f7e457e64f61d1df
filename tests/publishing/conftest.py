from tests.publishing.fixtures import outbox, worker  # noqa: F401
