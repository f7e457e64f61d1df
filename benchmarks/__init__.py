"""Measurements of the real stack, on loopback. They are not part of the installed product."""
