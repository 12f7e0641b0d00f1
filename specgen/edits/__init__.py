"""Takes a specification that was edited in Word; puts its changed requirements into the project file."""
