"""`serve --watch`: a build on every save."""
