"""Several methods on one problem: the race, and the errors that it is judged by."""
