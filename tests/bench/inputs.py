"""The benchmark's inputs, made from a seed."""

import gzip
import random
from pathlib import Path

SEED = 4014
PLOTUTILS = Path("/usr/share/doc/plotutils/tek2plot")
WORDS = ("the of to and in is for with on that by at from as it be are this error file line user host request "
         "started finished connection timeout memory kernel service warning 0x7f3a 200 404 12:41:07 /var/log/syslog").split()


def plotutils_sample(name):
    return gzip.decompress((PLOTUTILS / f"{name}.tek.gz").read_bytes())


def vectors(count, seed=SEED):
    """A random walk in steps of up to 8 of 1024 units each way, lifted every 100 steps."""
    chance = random.Random(seed)
    out = bytearray(b"\x1b\x0c")
    for i in range(count + count // 100):
        if i % 101 == 0:
            out.append(0x1D)
            x, y = chance.randrange(1024), chance.randrange(780)
        x = min(1023, max(0, x + int(chance.random() * 17) - 8))
        y = min(779, max(0, y + int(chance.random() * 17) - 8))
        out += bytes((32 | y >> 5, 96 | y & 31, 32 | x >> 5, 64 | x & 31))
    return bytes(out + b"\x1f")


def log(lines=None, size=None):
    """Lines of up to 79 characters, ended by CR LF."""
    chance = random.Random(SEED)
    out = bytearray()
    count = 0
    while count != lines and (size is None or len(out) < size):
        count += 1
        out += f"{count:06} {' '.join(chance.choices(WORDS, k=chance.randint(3, 14)))}"[:79].encode() + b"\r\n"
    return bytes(out)
