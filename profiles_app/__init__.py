"""Profiles: the data that turns an agency's facts into CAP."""
