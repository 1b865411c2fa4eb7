"""The project file and the other things that a user states about members."""
