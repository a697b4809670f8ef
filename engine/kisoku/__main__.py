"""`python -m kisoku`, for where the command is not on the path."""

from kisoku.cli import main

main()
