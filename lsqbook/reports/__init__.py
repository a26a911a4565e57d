"""A network's report and its plot, and the means of drawing that the lessons share with it."""
