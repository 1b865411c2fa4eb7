"""The top-level folders that make up the program. A test holds pyproject.toml to this list."""

PROGRAM = ("common", "ifc_io", "analysis", "checks", "mapping", "report", "batch")
WITH_PLUGINS = (*PROGRAM, "plugin")
INSTALLED = (*WITH_PLUGINS, "samples")
