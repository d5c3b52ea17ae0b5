"""Tables of customers: text, workbooks and pasted rows."""
