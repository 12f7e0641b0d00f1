"""The steps of the tender on the page. Each module has the addresses of one or two tabs."""
