"""Takes a project; returns frozen results with their calculation steps and findings."""
