"""The function behind each command, in a file of the command's name."""
