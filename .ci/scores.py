"""Runs the corpus's `score` on every set that must pass. One process builds each solver only once."""

import runpy
import sys
from pathlib import Path

CHECKS: list[str] = [
    "exact small",
    "dictionary small --spare 175",
    "dictionary traps --only parts touching markov --spare 15",
    *(
        f"{solver} {problems}"
        for solver in ("dense", "model", "sparse", "auto")
        for problems in ("small", "traps --spare 80", "reports", "more-reports")
    ),
    *(
        f"{solver} {problems} {option}"
        for solver, option in (
            ("dense", "--cells 1e6"),
            ("model", "--cells 1e6"),
            ("sparse", "--limit 120"),
            ("auto", "--limit 120"),
        )
        for problems in ("netlib", "infeasible")
    ),
    "branch integer-reports --limit 5 --spare 2",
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
