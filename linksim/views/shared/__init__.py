"""What the views of all subjects share: figures, tables, phrases and pages."""
