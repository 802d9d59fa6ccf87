"""The slide, which runs in the frame, and its guides."""
