"""The methods that make plans, behind one interface."""
