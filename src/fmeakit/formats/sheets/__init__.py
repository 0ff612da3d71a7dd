"""The import: bytes → grids of cells → tables and headers → columns → records → a study."""
