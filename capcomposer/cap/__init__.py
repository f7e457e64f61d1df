"""CAP 1.2 and its Taiwan profile. Nothing here needs Django."""
