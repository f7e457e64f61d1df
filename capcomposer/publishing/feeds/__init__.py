"""The public feeds: what a page holds, its formats, and the cache that serves it."""
