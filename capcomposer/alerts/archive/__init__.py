"""Searching, exporting, counting and verifying what has been sent."""
