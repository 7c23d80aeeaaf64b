"""From a tree to its values, in each kind of number, and what they cost."""
