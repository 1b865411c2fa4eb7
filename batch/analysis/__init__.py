"""The built-in analysis as a stage of the pipeline and as a command. Only `outputs` may be imported without scipy."""
