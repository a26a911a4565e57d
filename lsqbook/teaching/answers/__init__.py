"""The answers to the exercises, a module per lesson and a function per exercise.

Each is computed here without the solvers, so that it is independent of the lesson's solution.
Below are the messages for the mistakes that recur through the book.
"""

from lsqbook.teaching.grading import Word

VARIANCE = "This is the square of the mean error, the variance. Take the root."
DIVIDED_BY_N = (
    "You divided by n. The v were fitted to these very observations, so divide by the "
    "redundancy: n less the number of unknowns, which is n − 1 for a mean."
)
SIGN_OF_V = "The signs are reversed: a correction v is adjusted minus observed."
SIGN_OF_L = "The sign of l is reversed: the absolute term is approximate minus observed."
METRES = "This is in metres. The exercise asks for millimetres."
MILLIMETRES = "This is in millimetres. The exercise asks for metres."
NO_WEIGHTS = "This treats all observations alike. Use their weights."
ADDED_ERRORS = "You added the mean errors. Independent errors add by their squares."


def verdict(statistic: float, critical: float) -> Word:
    """What becomes of H₀, in the words that a student may use for it."""
    unclear = {
        'Yes to what? Say what becomes of H₀: "reject" or "keep".': "yes",
        'No to what? Say what becomes of H₀: "reject" or "keep".': "no",
    }
    if statistic > critical:
        why = "A statistic beyond the critical value speaks against H₀. Check both."
        return Word("reject", synonyms=["rejected", "reject H0"], mistakes={why: "keep"} | unclear)
    why = "H₀ is rejected only if the statistic is beyond the critical value. Check both."
    others = ["kept", "keep H0", "accept", "do not reject", "not rejected", "fail to reject"]
    return Word("keep", synonyms=others, mistakes={why: "reject"} | unclear)
