"""`pressdrive optimise`: from a spec's `[optimise]` section to the best spec, and what it cost."""
