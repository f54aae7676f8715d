"""The shared-channel chain of 5G NR (TS 38.212), from a transport block to its coded bits."""

import ctypes

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bits import Bits, bits_of, encode_each
from ._library import Handle, Pointer, call, integer, structure

__all__ = ["choose_graph", "encode", "encode_block"]

_chain = Handle("nr", "open")


def choose_graph(tbs: int, rate: float) -> int:
    """Returns the base graph for a transport block of tbs bits that was scheduled at the given code rate."""
    graph = np.zeros(1, np.int32)
    call("nr_choose_graph", Pointer(graph), ctypes.c_int32(integer("tbs", tbs)), ctypes.c_double(rate))
    return int(graph[0])


def encode(
    bits: ArrayLike,
    *,
    graph: int,
    g: int,
    qm: int,
    rv: int = 0,
    layers: int = 1,
    nref: int = 0,
    cinit: int | None = None,
) -> Bits:
    """Takes transport blocks of shape (..., TBS) to (..., g), scrambled if cinit is given.

    qm is the bits in a modulation symbol, rv the redundancy version, and nref any limit on the circular buffers.
    """
    blocks = bits_of(bits, None, "bits")
    params = structure(tbs=blocks.shape[-1], graph=graph, rv=rv, qm=qm, layers=layers, nref=nref, g=g)

    def encode_one(coded: NDArray[np.uint8], block: NDArray[np.uint8]) -> None:
        call("nr_encode", _chain, coded, block, params)
        if cinit is not None:
            call("nr_scramble", _chain, coded, int(g), ctypes.c_uint32(integer("cinit", cinit)))

    return encode_each(blocks, int(g), encode_one)


def encode_block(
    bits: ArrayLike, *, graph: int, z: int, e: int, qm: int, rv: int = 0, nref: int = 0, crc24b: bool = False
) -> Bits:
    """Takes code blocks without their fillers to (..., e). With crc24b, that CRC is attached first."""
    blocks = bits_of(bits, None, "bits")
    k_prime = blocks.shape[-1] + (24 if crc24b else 0)
    params = structure(graph=graph, z=z, k_prime=k_prime, rv=rv, qm=qm, nref=nref, e=e, crc24b=bool(crc24b))
    return encode_each(blocks, int(e), lambda coded, block: call("nr_encode_block", _chain, coded, block, params))
