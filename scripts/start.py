"""Open the dashboard, installing it first if need be. Arguments go to `jobladder`."""

import sys

from environment import hand_over, install

if __name__ == "__main__":
    install()
    hand_over("-m", "jobladder.cli", *sys.argv[1:])
