"""From a template to blocks: Jinja in a sandbox, then a small Markdown."""
