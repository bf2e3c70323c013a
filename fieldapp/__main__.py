"""Lets `python -m fieldapp` run the command."""

from fieldapp.cli import main

if __name__ == "__main__":
    main()
