"""How bars hold one another, as their geometry and their force rows show it."""
