"""The map: a view that draws a `Scene` and reports what the pointer does to it."""
