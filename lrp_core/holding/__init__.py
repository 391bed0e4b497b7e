"""What a farm is made of: its calendar, locations, herd, map and assumptions."""
