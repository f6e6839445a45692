"""What the environment can turn off in a build."""

import os

SOLIDS = "MECHWRIGHT_SOLIDS"


def solids_are_skipped() -> bool:
    """Whether the user has asked for builds that solve no solids."""
    return os.environ.get(SOLIDS, "").lower() == "skip"
