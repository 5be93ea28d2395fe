#!/usr/bin/env python3
"""Writes the samples into the directory given."""

import sys
from pathlib import Path

import colour_plots
import logs
import plots
import rasters
import screens

SAMPLES = {
    "response.tek": plots.response,
    "surface.tek": plots.surface,
    "sphere.tek": plots.sphere,
    "lettering.tek": plots.lettering,
    "chart.vdt52s": rasters.vdt52s,
    "fourier.rg512": rasters.rg512,
    "kiln.vt52": screens.vt52,
    "stores.vdt40c": screens.vdt40c,
    "mandelbrot.adm3a": screens.adm3a,
    "freight.hz2000": screens.hz2000,
    "bbs.atari": screens.atari,
    "session.xterm": screens.xterm,
    "colour/build.xterm": logs.build,
    "colour/rainfall.tek4107": colour_plots.rainfall,
    "colour/ripples.six": colour_plots.ripples,
    "colour/dial.regis": colour_plots.dial,
}

for name, make in SAMPLES.items():
    (Path(sys.argv[1]) / name).write_bytes(make().encode("utf-8"))
