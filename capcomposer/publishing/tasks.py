from capcomposer.celery import app

from . import courier, probes


@app.task
def deliver(channel_id: int) -> None:
    courier.drain(channel_id)


@app.task
def probe(probe_id: int) -> None:
    probes.run(probe_id)
