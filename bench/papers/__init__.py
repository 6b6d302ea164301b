"""The claims of each paper, in a module named for its first author."""
