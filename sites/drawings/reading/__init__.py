"""What runs in the process that opens a drawing, a file to each format."""
