"""Released messages and every way in which they reach receivers."""
