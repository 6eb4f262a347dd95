"""Many records: streaming them from files and archives, and working on them with every core or a cluster."""
