"""From a model and its project file to a frame with loads, and from its solution to force rows."""
