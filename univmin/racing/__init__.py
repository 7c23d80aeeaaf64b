"""Several methods on one problem: the race, its errors, and the scoreboard."""
