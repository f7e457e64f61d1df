import argparse
import os
from itertools import chain
from pathlib import Path

from . import embedded, production


def _ticks() -> tuple[int, int]:
    """Time spent working, and time that a virtual machine waited for its host."""
    ticks = [int(each) for each in Path("/proc/stat").read_text().split()[1:9]]
    return sum(ticks[:3]), ticks[7]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed")
    parser.add_argument("--seconds", type=int, default=1, help="of each burst of requests")
    parser.add_argument("--approvals", type=int, default=100, help="idle, and again under load")
    parser.add_argument("--stored", type=int, default=100_000, help="messages at the larger size")
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f} at the start")
    before = _ticks()
    for name, result in chain(production.rows(**vars(options)), embedded.rows()):
        print(f"{name:58} {result}", flush=True)
    busy, stolen = (end - start for start, end in zip(before, _ticks(), strict=True))
    print(f"The machine's host withheld {stolen / (busy + stolen):.0%} of the processor time asked")


main()
