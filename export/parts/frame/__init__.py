"""The frame: side frames and all that joins them."""
