"""CAP Composer for Taiwan."""
