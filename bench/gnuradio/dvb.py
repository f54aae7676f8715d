#!/usr/bin/python3
"""Times GNU Radio's DVB-S2 chain, from scrambler to interleaver, on one core.

It needs Debian's gnuradio. The cases are named as in dvb's BenchmarkFrame.
"""

import os
import random
import time

from gnuradio import blocks, dtv, gr

FRAMES = 200
RUNS = 3

# Name, Kbch, and GNU Radio's frame size, rate and modulation.
CASES = [
    ("dvbs2-64800-32400/qpsk", 32208, dtv.FECFRAME_NORMAL, dtv.C1_2, dtv.MOD_QPSK),
    ("dvbs2-64800-43200/8psk", 43040, dtv.FECFRAME_NORMAL, dtv.C2_3, dtv.MOD_8PSK),
    ("dvbs2-64800-58320/32apsk", 58192, dtv.FECFRAME_NORMAL, dtv.C9_10, dtv.MOD_32APSK),
    ("dvbs2-16200-10800/16apsk", 10632, dtv.FECFRAME_SHORT, dtv.C2_3, dtv.MOD_16APSK),
]


def seconds(kbch: int, size: int, rate: int, modulation: int) -> float:
    """Returns the time for FRAMES frames, which GNU Radio holds as a byte per bit."""
    standard = dtv.STANDARD_DVBS2
    graph = gr.top_block()
    graph.connect(
        blocks.vector_source_b([random.getrandbits(1) for _ in range(kbch)], True),
        blocks.head(gr.sizeof_char, FRAMES * kbch),
        dtv.dvb_bbscrambler_bb(standard, size, rate),
        dtv.dvb_bch_bb(standard, size, rate),
        dtv.dvb_ldpc_bb(standard, size, rate, dtv.MOD_OTHER),
        dtv.dvbs2_interleaver_bb(size, rate, modulation),
        blocks.null_sink(gr.sizeof_char),
    )
    start = time.perf_counter()
    graph.run()
    return time.perf_counter() - start


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    for name, kbch, size, rate, modulation in CASES:
        best = min(seconds(kbch, size, rate, modulation) for _ in range(RUNS))
        print(f"{name}\t{FRAMES * kbch / best / 1e9:.3f} Gbit/s")


if __name__ == "__main__":
    main()
