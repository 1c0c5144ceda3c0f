"""Work in a child process, which can be stopped at any moment."""
