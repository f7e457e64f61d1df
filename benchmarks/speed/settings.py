"""The product's settings, with the floors and a stopwatch."""

from capcomposer.settings import *  # noqa: F403
from capcomposer.settings import MIDDLEWARE

ROOT_URLCONF = "benchmarks.speed.floor"
MIDDLEWARE = ["benchmarks.speed.floor.outermost", *MIDDLEWARE]
