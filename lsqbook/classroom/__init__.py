"""What surrounds the lessons: the student's copy, progress, homework, marking and the site."""
