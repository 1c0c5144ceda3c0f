"""What the layers draw, prepared once and then painted at any scale."""
