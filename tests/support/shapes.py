"""Compares the shapes of two pictures, whatever their sizes."""

import re

from harness import tool

WAVE = "unset key; unset tics; set lmargin at screen .1; set rmargin at screen .9; set bmargin at screen .1;"
WAVE += "set tmargin at screen .9; plot [0:9] sin(x) lc 'black'"


def gnuplot(terminal, script=WAVE):
    return tool("gnuplot", "-e", f"set term {terminal}; {script}")


def marks(picture):
    """What is drawn, on a grid of 100 by 100 over the box that holds it."""
    far = 0
    for channel, ground in enumerate(picture.at(0, 0)):
        table = bytes(abs(value - ground) > 40 for value in range(256))
        far |= int.from_bytes(picture.pixels[channel::3].translate(table), "big")
    flags = far.to_bytes(picture.width * picture.height, "big")
    drawn = [divmod(found.start(), picture.width)[::-1] for found in re.finditer(b"\1", flags)]
    (left, right), (top, bottom) = ((min(axis), max(axis)) for axis in zip(*drawn))
    return {((x - left) * 99 // (right - left), (y - top) * 99 // (bottom - top)) for x, y in drawn}


def strays(some, others):
    near = {(x + i, y + j) for x, y in others for i in (-1, 0, 1) for j in (-1, 0, 1)}
    return some - near
