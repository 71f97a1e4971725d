"""`python -m symconfig`."""

from symconfig.cli import main

if __name__ == "__main__":
    main()
