"""Study files and worksheets, in and out."""
