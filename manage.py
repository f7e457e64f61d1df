#!/usr/bin/env python3
from capcomposer.cli import main

if __name__ == "__main__":
    main()
