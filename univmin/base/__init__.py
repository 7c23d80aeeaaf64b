"""What every layer uses: errors, limits, arithmetic and wording."""
