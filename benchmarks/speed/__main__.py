import argparse
import os
from itertools import chain

from . import embedded, production


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed")
    parser.add_argument("--seconds", type=int, default=3, help="of each burst of requests")
    parser.add_argument("--approvals", type=int, default=100, help="idle, and again under load")
    parser.add_argument("--stored", type=int, default=100_000, help="messages at the larger size")
    options = parser.parse_args()
    print(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.1f} at the start")
    for name, result in chain(production.rows(**vars(options)), embedded.rows()):
        print(f"{name:58} {result}", flush=True)


main()
