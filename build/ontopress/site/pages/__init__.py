"""A file for each kind of page. all_pages.py lists them."""
