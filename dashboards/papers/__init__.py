"""Printed papers: a small kit over ReportLab, and the documents made with it."""
