"""From records to what a learner sees and reads: scenes, scripts for the player, and lessons."""
