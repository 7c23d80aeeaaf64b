"""From text to tokens, whichever system it was written for."""
