"""What a model is given, how it is stated, and what it returns."""
