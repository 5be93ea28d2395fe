"""Draws with one of Python's terminal libraries. Usage: show.py NAME"""

import sys
# Loaded by name: each run needs one library, and lint needs none installed.
from importlib import import_module as load
from time import sleep

LONG = "checking " + ", ".join(f"archive/part-{n:03}.tar" for n in range(9))


def tqdm() -> None:
    for name in ("download", "unpack"):
        for _ in load("tqdm").trange(50, desc=name):
            sleep(0.015)


def tqdm_nested() -> None:
    trange = load("tqdm").trange
    for epoch in trange(4, desc="epochs"):
        for _ in trange(20, desc=f"epoch {epoch}", leave=epoch % 2 == 1):
            sleep(0.02)


def tqdm_positions() -> None:
    bars = [load("tqdm").tqdm(total=40 * (n + 1), desc=f"worker {n}", position=n) for n in range(4)]
    for _ in range(40):
        for n, bar in enumerate(bars):
            bar.update(n + 1)
        sleep(0.03)
    for bar in bars:
        bar.close()


def tqdm_write() -> None:
    library = load("tqdm")
    for n in library.trange(70, unit="file"):
        library.tqdm.write(LONG if n % 16 == 5 else f"finished file {n}")
        sleep(0.02)


def rich_progress() -> None:
    with load("rich.progress").Progress() as progress:
        tasks = [progress.add_task(name, total=40) for name in ("Downloading", "Processing", "Writing")]
        for n in range(40):
            for task in tasks:
                progress.advance(task)
            if n % 9 == 4:
                progress.console.print(f"step {n}: {LONG}")
            sleep(0.03)


def rich_status() -> None:
    console = load("rich.console").Console()
    with console.status("Starting") as status:
        for n in range(6):
            status.update(LONG if n % 2 else f"Working on task {n}")
            sleep(0.25)
            console.log(f"task {n} is complete")


def rich_live() -> None:
    table = load("rich.table").Table("Job", "Detail", "State")
    with load("rich.live").Live(table, refresh_per_second=10):
        for n in range(12):
            table.add_row(str(n), LONG if n == 4 else f"shard {n * 37}", "[green]done")
            sleep(0.12)


def progressbar() -> None:
    for _ in load("progressbar").ProgressBar()(range(60)):
        sleep(0.02)


def halo() -> None:
    for text in ("Loading", LONG, "Saving"):
        spinner = load("halo").Halo(text=text).start()
        sleep(0.5)
        spinner.succeed()


def click() -> None:
    with load("click").progressbar(range(60), label="Converting", width=0) as items:
        for _ in items:
            sleep(0.02)


def prompt_toolkit() -> None:
    completer = load("prompt_toolkit.completion").WordCompleter(["north", "note", "november"])
    for _ in range(2):
        print("Read:", load("prompt_toolkit").prompt("Words: ", completer=completer, bottom_toolbar="Tab completes"))


def enlighten() -> None:
    with load("enlighten").get_manager() as manager:
        bars = [manager.counter(total=20, desc=name) for name in ("files", "bytes")]
        manager.status_bar("copying")
        for number in range(20):
            print(number, LONG[: 12 * number])
            for bar in bars:
                bar.update()
            sleep(0.02)


if __name__ == "__main__":
    globals()[sys.argv[1].replace("-", "_")]()
