"""The HTTP API, through which another system files drafts and reads what was sent."""
