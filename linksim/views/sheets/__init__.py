"""Any result as plain tables, for Excel and CSV."""
