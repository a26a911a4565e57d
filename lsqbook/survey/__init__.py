"""Angles, networks, and the files that surveyors keep them in."""
