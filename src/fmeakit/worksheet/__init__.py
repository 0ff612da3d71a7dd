"""The column catalogue, the forms, and a study as rows of cells."""
