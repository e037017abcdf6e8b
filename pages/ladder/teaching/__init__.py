"""What the teaching pages show: the model in words and symbols, the animation and the lessons."""
