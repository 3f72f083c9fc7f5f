"""The forces that connections must be designed for. They are demands: no connection is checked."""
