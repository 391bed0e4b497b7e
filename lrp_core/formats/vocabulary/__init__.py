"""The words that people use for their columns, stock and land. Each list is a TOML file beside its reader."""
