"""The product's settings, with the few routes by which a run drives it."""

from capcomposer.settings import *  # noqa: F403

ROOT_URLCONF = "benchmarks.urls"
