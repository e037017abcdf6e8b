"""The job ladder with aggregate risk: its solver and its simulator."""
