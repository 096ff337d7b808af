"""Plotly figures, as the plain dictionaries that the browser draws."""
