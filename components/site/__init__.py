"""The Dash app and its frame, navigation and controls."""
