"""What a scheme costs farms in work: its file, its rules on one farm, batches of farms, and the findings."""
