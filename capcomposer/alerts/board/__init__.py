"""The board: places against today and tomorrow, for any profile that has a day and places."""
