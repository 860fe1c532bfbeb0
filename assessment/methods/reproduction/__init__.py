"""Sex ratio, seasons, eggs, and the link from spawners to recruits."""
