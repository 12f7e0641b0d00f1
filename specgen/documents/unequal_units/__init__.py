"""Takes a paper as written for each lot of like units; returns one paper for the plant."""
