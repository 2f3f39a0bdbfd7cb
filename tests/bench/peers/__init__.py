"""Programs that time a peer, each in a process of its own."""
