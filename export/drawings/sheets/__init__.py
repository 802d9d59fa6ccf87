"""The kinds of sheet. Each puts its views, annotation and tables together."""
