"""`python -m lsqbook` is the `lsqbook` command."""

import sys

from lsqbook.cli import main

if __name__ == "__main__":
    sys.exit(main())
