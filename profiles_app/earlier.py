"""A message that was sent, as a follow-up needs to know it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from capcomposer.cap.model import Alert, Info, Reference

from .entries import Inputs
from .problems import Refused
from .statements import Reader, Statement


@dataclass(frozen=True)
class Said:
    """The facts behind one info block."""

    inputs: Inputs
    since: datetime
    info: Info


@dataclass(frozen=True)
class Earlier:
    alert: Alert
    said: tuple[Said, ...]
    # The earlier, unexpired messages of its chain.
    chain: tuple[Reference, ...] = ()

    @property
    def references(self) -> tuple[Reference, ...]:
        return (*self.chain, self.alert.reference)


@dataclass(frozen=True)
class Standing:
    """Something that an earlier message says, read again today."""

    earlier: Earlier
    said: Said
    # None where another system's wording or areas do not fit the profile.
    statement: Statement | None

    def holds_at(self, now: datetime) -> bool:
        return self.said.info.expires is None or self.said.info.expires > now


def standing_in(messages: Iterable[Earlier], reader: Reader) -> list[Standing]:
    found = []
    for earlier in messages:
        for said in earlier.said:
            try:
                statement = reader.read(said.inputs)
            except Refused:
                found.append(Standing(earlier, said, None))
            else:
                dated = replace(statement, since=said.since, expires=said.info.expires)
                found.append(Standing(earlier, said, dated))
    return found


def references_to(messages: Sequence[Earlier]) -> tuple[Reference, ...]:
    every = dict.fromkeys(reference for each in messages for reference in each.references)
    return tuple(sorted(every, key=lambda reference: reference.sent))
