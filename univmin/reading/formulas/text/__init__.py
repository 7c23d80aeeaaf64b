"""What was typed, made plain, and the part of it that is the formula."""
