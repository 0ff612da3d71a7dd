"""What the screens show. Every figure comes from the library."""
