"""Loads Slotwise's tables into pandas through `slotwise export`.

SLOTWISE_WAREHOUSE names the warehouse; the default is the one that a run from the project's root
makes. SLOTWISE_EXPORTS may name a folder of TABLE.csv files exported earlier, which are used first.
"""
import io
import os
import subprocess
from pathlib import Path

import pandas as pd

HOME = Path(__file__).resolve().parent.parent


def table(name: str) -> pd.DataFrame:
    """A table of the latest published run. Ids stay text, and times are local."""
    saved = Path(os.environ.get("SLOTWISE_EXPORTS", HOME / "exports")) / f"{name}.csv"
    text = saved.read_text(encoding="utf-8") if saved.exists() else _export(name)
    columns = text.split("\n", 1)[0].split(",")
    return pd.read_csv(
        io.StringIO(text),
        dtype={column: str for column in columns if column.endswith("_id")},
        parse_dates=[column for column in columns if column.endswith(("_at", "_date"))],
        keep_default_na=False,
        na_values=[""],
    )


def _export(name: str) -> str:
    warehouse = os.environ.get("SLOTWISE_WAREHOUSE", str(HOME / "warehouse"))
    command = [str(HOME / "bin" / "slotwise"), "export", name, "--warehouse", warehouse]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    return done.stdout
