"""Counties, townships, villages, the rail network, shapes and maps."""
