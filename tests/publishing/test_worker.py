from tests.publishing.support import release, state_of
from tests.support import eventually


def test_a_celery_task_puts_a_released_message_in_the_folder(worker, agency, outbox):
    message = release(agency)
    eventually(lambda: state_of(message) == "delivered")
    assert (outbox / f"{message.identifier}.cap").read_bytes() == message.xml
