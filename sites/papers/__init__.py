"""What the papers say, as data, and the files that need no drawing: workbook, calendar and the pack's enclosures."""
