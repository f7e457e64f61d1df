"""The speed figures of docs/speed.md. Everything runs on loopback and stops by itself."""
