"""The names and the format of the archive in a design note. docs/archive.md describes it."""

FORMAT = 1
MANIFEST = "specgen-archive.json"
PROJECT, RESULTS = "project.yaml", "results.json"
MOST_MB = 70  # of one file; the PDF reader unpacks no more than 75
VARIANTS = "variants.xlsx"
