"""Each figure beside its baseline, measured in one run: `scripts/bench`."""
