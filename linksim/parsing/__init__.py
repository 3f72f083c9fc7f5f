"""Text, numbers and tables of columns as users save them: what every reader of their files shares."""
