"""The `bridgecheck` command, also as `python -m bridgecheck.batch`."""

import sys


def main() -> None:
    try:
        from .cli import main as run  # the imports take long enough to be interrupted

        run()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
