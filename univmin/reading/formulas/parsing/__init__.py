"""From tokens to a tree, with a hint or a refusal where people mean a form in two ways."""
