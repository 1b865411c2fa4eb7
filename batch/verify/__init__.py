"""Second runs of the checks, where the first rests on a bound or on sparse force rows."""
