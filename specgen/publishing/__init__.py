"""Takes a project; puts its finished files on disk, all or none."""
