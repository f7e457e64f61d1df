"""The wording of work and school closures, shared by pasted announcements and lists."""
