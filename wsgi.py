"""The entry point for WSGI servers: `waitress-serve --listen 127.0.0.1:8050 jobladder.wsgi:application`."""

from jobladder.app import create_app

application = create_app().server
