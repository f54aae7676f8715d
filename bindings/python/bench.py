"""Prints Gbit/s of message from Python, the best of many calls. Usage: python bench.py [CODE [FRAMES]]"""

import sys
import timeit

import numpy as np

import qcldpc


def main(name: str = "nr-bg1-z384", frames: str = "1000") -> None:
    code = qcldpc.Code(name)
    bits = np.random.default_rng(1).integers(0, 2, (int(frames), code.k), np.uint8)
    packed = np.packbits(bits, axis=-1).tobytes()
    for label, work in (("packed", lambda: code.encode_packed(packed)), ("a byte per bit", lambda: code.encode(bits))):
        seconds = min(timeit.repeat(work, number=1, repeat=200))
        print(f"{name}, {frames} frames, {label}: {bits.size / seconds / 1e9:.2f} Gbit/s")


if __name__ == "__main__":
    main(*sys.argv[1:])
