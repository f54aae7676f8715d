"""The digests of other encoders' output that the Go tests use."""

import hashlib
from pathlib import Path

import numpy as np

MODULE = Path(__file__).resolve().parents[3]


def rows(path):
    lines = (MODULE / path).read_text().splitlines()
    table = [[int(word) if word.isdigit() else word for word in line.split()] for line in lines if line[0] != "#"]
    assert table
    return table


def message(name, bits):
    return np.unpackbits(np.frombuffer(hashlib.shake_128(f"{name}#0".encode()).digest((bits + 7) // 8), np.uint8))[
        :bits
    ]


def packed(bits):
    return np.packbits(bits, axis=-1).tobytes()


def digest(coded):
    return hashlib.sha256(coded if isinstance(coded, bytes) else packed(coded)).hexdigest()
