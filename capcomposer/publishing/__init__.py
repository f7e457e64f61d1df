"""Released messages, and everything that carries them out: channels, feeds and public pages."""
