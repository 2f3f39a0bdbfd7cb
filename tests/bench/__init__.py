"""The benchmark that tests/benchmark runs."""
