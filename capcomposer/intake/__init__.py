"""Text, dates and files as people really bring them."""
