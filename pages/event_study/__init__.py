"""The parts of the Event study page."""
