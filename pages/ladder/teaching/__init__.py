"""The teaching pages: the model in words and symbols, the animation and the lessons."""
