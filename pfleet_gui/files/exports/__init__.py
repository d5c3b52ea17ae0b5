"""The documents that a plan is written as."""
