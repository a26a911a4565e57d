"""A lesson as slides: `deck` chooses what they show, and `projector` shows it in a browser."""
