"""Which sizes, tolerances and finishes a part needs. Nothing here depends on the scale."""
