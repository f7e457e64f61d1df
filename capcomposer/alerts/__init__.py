"""Drafts, review, release and follow-ups: the staff's work."""
