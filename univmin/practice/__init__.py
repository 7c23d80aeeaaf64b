"""Practice problems. A *variant* is one problem for one method, and its number is the seed that poses it."""
