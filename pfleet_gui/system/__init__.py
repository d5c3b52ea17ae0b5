"""What pfleet needs from the operating system: folders and child processes."""
