"""A job's own drawings and photographs.

A file goes through `incoming`, and `reading` in a process of its own, to become a `Sheet` of lines and perhaps a
picture. `store` keeps those. The site file names one and gives its scale. `tracing` turns what is clicked out on it
into walls and points, `underlay` draws it for the plans, and `export` sends the bays and points back out.
"""
