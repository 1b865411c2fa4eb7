"""Member inputs that the model implies. `stages` lists the inferences."""
