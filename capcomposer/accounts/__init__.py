"""Agencies, their members and roles, and signing in."""
