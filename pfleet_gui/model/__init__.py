"""The rules of a plan, as immutable values and pure functions."""
