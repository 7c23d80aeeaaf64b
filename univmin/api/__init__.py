"""The public names. Only this layer knows both a record and its exports."""
