"""From a tree to the tree of its derivative."""
