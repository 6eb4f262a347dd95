"""DCMI's tabular application profiles (https://www.dublincore.org/specifications/dctap/)."""
