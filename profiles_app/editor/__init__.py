"""The pages on which an agency edits its profiles."""
