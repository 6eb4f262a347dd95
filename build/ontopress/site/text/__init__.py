"""The site's own words, and Markdown."""
