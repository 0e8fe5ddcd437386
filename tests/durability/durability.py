"""Checks, through the real tool, that a study survives kills, rival processes and a full disk.

    python3 tests/durability/durability.py PATH/TO/Ikg.Tool [KILLS]
"""
import csv
import json
import os
import random
import resource
import shutil
import signal
import sqlite3
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from subprocess import DEVNULL

SPEC = {"alternatives": ["a", "b", "c"], "covariates": [{"name": "u", "min": 0, "max": 1}, {"name": "v", "min": 0, "max": 1}]}
TOOL = os.path.abspath(sys.argv[1])
SIMULATOR = ["--", sys.executable, str(Path(__file__).resolve().with_name("logging_simulator.py"))]


def ikg(*arguments: str) -> str:
    return subprocess.run([TOOL, *arguments], check=True, stdout=subprocess.PIPE, text=True, timeout=600).stdout


def trials(study: str) -> list[dict[str, str]]:
    return list(csv.DictReader(ikg("export", study, "--trials", "-").splitlines()))


def requests() -> list[int]:
    return [int(line) for line in Path("requests.log").read_text().split()]


def completed_in_copy(study: str) -> set[int]:
    """Reads a copy, so that recovering the study itself is left to the run that resumes it."""
    with tempfile.TemporaryDirectory() as folder:
        for file in Path().glob(f"{study}*"):
            shutil.copy(file, folder)
        with closing(sqlite3.connect(Path(folder, study))) as database:
            assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            return {trial for (trial,) in database.execute("SELECT trial FROM log WHERE value IS NOT NULL")}


def check_kills(kills: int) -> None:
    run = ["run", "spec.json", "--budget", str(20 * kills), "--seed", "3", "--study"]
    ikg(*run, "unbroken.ikg", *SIMULATOR)
    Path("requests.log").write_text("")
    landed = mid_commit = 0
    for kill in range(kills):
        with subprocess.Popen([TOOL, *run, "killed.ikg", *SIMULATOR], stdout=DEVNULL, stderr=DEVNULL) as process:
            # One kill in five comes while the tool starts, creates the study or recovers it.
            starting = kill % 5 == 0
            target = 0 if starting else len(requests()) + random.randint(1, 15)
            while len(requests()) < target and process.poll() is None:
                time.sleep(0.001)
            time.sleep(random.uniform(0, 0.5 if starting else 0.01))
            process.kill()
        assert process.returncode in (-signal.SIGKILL, 0)
        landed += process.returncode != 0
        mid_commit += Path("killed.ikg-journal").exists()

        # A sequential run asks for a trial only once it has acknowledged the one before.
        acknowledged = set(range(1, max(requests(), default=0)))
        assert not acknowledged or acknowledged <= completed_in_copy("killed.ikg"), f"kill {kill} lost a result"
        assert process.returncode != 0 or kill >= kills // 2, "the run ended before most of the kills"

    ikg(*run, "killed.ikg", *SIMULATOR)
    assert trials("killed.ikg") == trials("unbroken.ikg")
    print(f"{landed} kills, {mid_commit} during a commit: nothing lost, and the same {20 * kills} trials as an unbroken run")


def check_rivals() -> None:
    def ask_and_tell(rival: int) -> dict[str, str]:
        told = {}
        for _ in range(3):
            asked = {row["trial"]: f"{rival}.{row['trial']}1" for row in csv.DictReader(
                ikg("ask", "shared.ikg", "--count", "10").splitlines())}
            Path(f"{rival}.csv").write_text("trial,value\n" + "".join(f"{trial},{value}\n" for trial, value in asked.items()))
            ikg("tell", "shared.ikg", f"{rival}.csv")
            told.update(asked)
        return told

    ikg("new", "shared.ikg", "--spec", "spec.json")
    with ThreadPoolExecutor(4) as pool:
        told = [pair for rival in pool.map(ask_and_tell, range(4)) for pair in rival.items()]
    assert len(told) == 120 and sorted(told) == sorted((row["trial"], row["value"]) for row in trials("shared.ikg"))
    print("4 processes asked and told 120 trials at once: none lost, none doubled")


def check_full_disk() -> None:
    def limit_file_size() -> None:
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000))

    # A limit on file size needs no privilege, unlike a small disk. The runtime's W^X mapping would count against it.
    Path("requests.log").write_text("")
    run = ["run", "spec.json", "--budget", "200", "--policy", "prs", "--study", "full.ikg", *SIMULATOR]
    stopped = subprocess.run([TOOL, *run], capture_output=True, text=True, preexec_fn=limit_file_size,
                             env={**os.environ, "DOTNET_EnableWriteXorExecute": "0"}, timeout=600)
    assert stopped.returncode == 1 and "disk" in stopped.stderr and "   at " not in stopped.stderr, stopped.stderr
    assert sum(row["value"] != "" for row in trials("full.ikg")) >= max(requests()) - 1 > 0
    ikg(*run)
    assert sum(row["value"] != "" for row in trials("full.ikg")) == 200
    print(f"A full disk stopped the run, which then resumed. It said: {stopped.stderr.strip()}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        Path("spec.json").write_text(json.dumps(SPEC))
        check_kills(int(sys.argv[2]) if len(sys.argv) > 2 else 5)
        check_rivals()
        check_full_disk()
