"""The panels around the map. Each shows the document and asks it for changes."""
