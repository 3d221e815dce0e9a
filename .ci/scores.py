"""Runs the corpus's `score` on every set that must pass. One process builds each solver only once."""

import runpy
import sys
from pathlib import Path

CHECKED = ("dense", "model", "sparse", "auto")
CHECKS: list[str] = [
    "exact small",
    "dictionary small --spare 5",
    "dictionary traps --spare 10",
    "dictionary ordinary --spare 2",
    *(
        f"{solver} {problems}"
        for solver in CHECKED
        for problems in ("small", "traps --spare 10", "ordinary", "reports", "more-reports")
    ),
    *(
        f"{solver} {problems}"
        for solver in ("dictionary", *CHECKED)
        for problems in (
            "steep --count 40 --spare 16",
            "faults --spare 2",
            "hidden --count 25 --spare 60",
            "planted --count 1000 --tolerance 1e-9 --spare 5",
            "varied --count 20 --spare 16",
            "edge-cases --limit 8 --spare 3",
        )
    ),
    *(
        f"{solver} {problems} {option}"
        for solver, option in zip(CHECKED, ("--cells 1e6", "--cells 1e6", "--limit 120", "--limit 120"))
        for problems in ("netlib", "infeasible")
    ),
    "branch integer-reports --limit 5",
    "branch integer-edge-cases --limit 5 --spare 1",
    "branch integer-faults --limit 2 --tolerance 1e-9",
]


def passes(score: Path, check: str) -> bool:
    print("score", check, flush=True)
    sys.argv = [str(score), *check.split()]
    try:
        runpy.run_path(str(score), run_name="__main__")
    except SystemExit as end:
        return not end.code
    return False


def main() -> None:
    tools = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(tools))
    failed = [check for check in CHECKS if not passes(tools / "score", check)]
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


main()
