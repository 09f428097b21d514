"""Measures what the Python package costs: to build a model of a million edges, and to solve one."""

import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import drover

RUNS = 5
SIDE = 354  # A grid of this side, with four moves that may stall, has a million edges.
MOVES = {"north": (0, -1), "south": (0, 1), "east": (1, 0), "west": (-1, 0)}


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def report(label, *works):
    """The works take turns, so that a slow moment of the machine hits them alike."""
    rounds = [[seconds_of(work) for work in works] for _ in range(RUNS)]
    medians = [f"{statistics.median(column):.4f}" for column in zip(*rounds)]
    print(label, *medians, sep="\t", flush=True)


def step(cell, move):
    across, down = MOVES[move]
    return {cell: 0.5, ((cell[0] + across) % SIDE, (cell[1] + down) % SIDE): 0.5}


def measure_building():
    print("A million edges from\tseconds")
    cells = [(x, y) for x in range(SIDE) for y in range(SIDE)]
    torus = {(cell, move): step(cell, move) for cell in cells for move in MOVES}
    report("a dictionary", lambda: drover.Model(torus, initial=(0, 0), target=(1, 1)))
    torus.clear()
    report("a function", lambda: drover.Model.explore([(0, 0)], MOVES, step, target=(1, 1)))
    report("a grid", lambda: drover.Model.from_grid(["." * SIDE] * SIDE))
    lists = [[[1 / 500] * 500] * 500] * 4
    report("nested lists", lambda: drover.Model.from_array(lists, initial=0, target=1))
    line = {(state, "go"): [state + 1] for state in range(10**6)}
    report("a million states", lambda: drover.Model(line, initial=0, target=1))


def measure_solving(folder):
    print("\nSolving\tPython\tthe command with -c")
    path = Path(folder, "model.nfa")
    command = ["drover", "solve", path, "-c", Path(folder, "proof.cert")]
    for words in ["butterfly", "chain 7", "majority 6", "lake 24 1", "maze 512 1"]:
        model = drover.generate(*words.split(), output=path)
        report(
            words,
            lambda: drover.solve(model),
            lambda: subprocess.run(command, stdout=subprocess.DEVNULL),
        )


if __name__ == "__main__":
    measure_building()
    with tempfile.TemporaryDirectory() as scratch:
        measure_solving(scratch)
