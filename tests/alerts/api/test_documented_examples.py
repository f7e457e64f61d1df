import json
import os
import re
import subprocess

from capcomposer.alerts.models import Draft
from capcomposer.publishing.services import add_outbox_channels
from tests.publishing.support import drain
from tests.support import ROOT, need_program


def assert_holds(reply, shown, variables):
    """The manual shortens replies, and writes $NAME for a value that later commands use."""
    if isinstance(shown, dict):
        for key, value in shown.items():
            assert_holds(reply[key], value, variables)
    elif isinstance(shown, list):
        for got, value in zip(reply, shown, strict=True):
            assert_holds(got, value, variables)
    elif isinstance(shown, str) and shown.startswith("$"):
        variables[shown[1:]] = reply
    else:
        assert reply == shown


def test_the_manuals_commands_give_the_manuals_replies(live_server, desk, token):
    need_program("curl")
    add_outbox_channels(desk.agency)
    manual = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    examples = re.findall(r"```sh\n(.*?)```\n```json\n(.*?)```", manual, re.DOTALL)
    assert len(examples) == manual.count("```sh") > 0
    variables = {"PATH": os.environ["PATH"], "API": f"{live_server.url}/api/v1", "TOKEN": token}
    for command, shown in examples:
        done = subprocess.run(["sh", "-c", command], env=variables, capture_output=True, check=True)
        reply = json.loads(done.stdout)
        assert_holds(reply, json.loads(shown), variables)
        if "/submit" in command:
            desk.approve(Draft.objects.get())
            drain()
