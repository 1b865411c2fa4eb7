"""The structure as elements, nodes, chains and plane trusses. Geometry only: no forces enter here."""
