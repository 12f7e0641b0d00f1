"""Takes the files that the user wrote; returns validated models, or every fault with its line."""
