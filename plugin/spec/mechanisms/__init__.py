"""The `[mechanism]` section: one module for each type of mechanism."""
