"""The fault run: release alerts while everything around them breaks, then count what arrived."""
