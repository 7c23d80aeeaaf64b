"""What the player shows of a descent. Step 0 is its start, step k its line k, and the last its result."""
