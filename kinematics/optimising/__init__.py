"""The search for the sizes of any linkage that serve a goal best, within limits."""
