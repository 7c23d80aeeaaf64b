"""What can be said of a finished run: samples of f, the review, and races."""
