import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["JOBLADDER_FRED_URL"] = "off"  # a test that fetches points this at its own mock

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")
