"""Takes the working of a calculation step; returns it broken into lines, and set in glyphs and strokes."""
