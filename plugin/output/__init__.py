"""The output folder: writing it safely, and knowing which of its files are ours."""
