"""How dimensions, symbols and balloons are drawn, and where each finds room on a view."""
