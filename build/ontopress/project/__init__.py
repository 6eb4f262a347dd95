"""The project file, ontopress.toml, and the sources that it names."""
