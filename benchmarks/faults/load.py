"""The chains of messages that a run releases, and the clerk who keeps trying."""

import random
import time
from dataclasses import dataclass

import httpx

ALONE = 7


@dataclass
class Release:
    number: int
    msg_type: str
    agency: int = 0
    # What the site answered.
    identifier: str = ""
    sha256: str = ""


def plan(count: int, agencies: int, chance: random.Random) -> list[list[Release]]:
    """Chains of an Alert and up to three follow-ups, the last of which may be a Cancel."""
    chains, numbers = [], list(range(count, 0, -1))
    while numbers:
        # The first few stand alone, to be timed one by one.
        follow_ups = chance.randrange(min(4, len(numbers))) if len(chains) >= ALONE else 0
        types = ["Alert", *["Update"] * follow_ups]
        if len(types) > 1 and chance.random() < 0.2:
            types[-1] = "Cancel"
        agency = len(chains) % agencies
        chains.append([Release(numbers.pop(), msg_type, agency) for msg_type in types])
    return chains


def release(
    client: httpx.Client, message: Release, earlier: list[Release], *, tries: int = 600
) -> int:
    """Ask until the site says that it is released. Returns how often it did not."""
    follows = [each.identifier for each in earlier]
    wanted = {
        "number": message.number,
        "agency": message.agency,
        "type": message.msg_type,
        "follows": follows,
    }
    for refusals in range(tries):
        try:
            answer = client.post("/run/release", json=wanted).raise_for_status().json()
        except httpx.HTTPError:
            time.sleep(0.2)
        else:
            message.identifier, message.sha256 = answer["identifier"], answer["sha256"]
            return refusals
    raise TimeoutError(f"message {message.number} could not be released")
