"""Catalogues, and the line-wise translation of templates."""
