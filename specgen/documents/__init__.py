"""Takes a study and the templates; returns format-neutral document trees."""
