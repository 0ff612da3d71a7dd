"""Charts as SVG, which HTML and PDF share. They are measured in points."""
