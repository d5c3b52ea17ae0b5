"""The dialog that a table of customers comes in through."""
