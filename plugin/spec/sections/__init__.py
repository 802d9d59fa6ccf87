"""The sections of a spec other than `[mechanism]`."""
