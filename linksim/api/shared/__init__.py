"""What the public functions share: turning arguments into objects, and writing results."""
