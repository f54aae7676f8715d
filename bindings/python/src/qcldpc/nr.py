"""The shared-channel chain of 5G NR (TS 38.212), from a transport block to its coded bits and back."""

import ctypes
import functools
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bits import Bits, bits_of, encode_each, frames_of, unpack
from ._library import CRC, Handle, Pointer, call, integer, structure

__all__ = ["choose_graph", "decode", "encode", "encode_block"]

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


@functools.lru_cache(maxsize=8)
def _receiver(iterations: int) -> Handle:
    return Handle("nr_receiver", "open", ctypes.c_int32(iterations))


def _for_each(name: str, value: int | Sequence[int], count: int) -> list[int]:
    if np.shape(value) not in ((), (count,)):
        raise ValueError(f"{name} must be one value, or one for each of {count} transmissions, not {value}")
    return [integer(name, each) for each in np.broadcast_to(value, count).tolist()]


def decode(
    llrs: ArrayLike,
    *retransmissions: ArrayLike,
    tbs: int,
    graph: int,
    qm: int | Sequence[int],
    rv: int | Sequence[int] = 0,
    layers: int | Sequence[int] = 1,
    nref: int = 0,
    cinit: int | Sequence[int] | None = None,
    iterations: int = 50,
) -> tuple[Bits, NDArray[np.bool_]]:
    """Takes ratios ln(P(0)/P(1)) of shape (..., G) to transport blocks (..., tbs), and whether their CRCs hold (...).

    Retransmissions are combined with the first, and may differ in G. Then qm, rv, layers and cinit each take
    one value for all, or a list. A block that fails is left as zeros.
    """
    given = [frames_of(each, None, "llrs") for each in (llrs, *retransmissions)]
    shape, count = given[0].shape[:-1], len(given)
    if any(each.shape[:-1] != shape for each in given):
        raise ValueError(f"transmissions may differ only on the last axis, not as {[each.shape for each in given]}")
    qms, rvs, layer_counts = _for_each("qm", qm, count), _for_each("rv", rv, count), _for_each("layers", layers, count)
    cinits = None if cinit is None else _for_each("cinit", cinit, count)
    params = [
        structure(tbs=tbs, graph=graph, rv=rvs[i], qm=qms[i], layers=layer_counts[i], nref=nref, g=each.shape[-1])
        for i, each in enumerate(given)
    ]
    receiver, buffer = _receiver(integer("iterations", iterations)), Handle("nr_buffer", "open")
    blocks, ok = np.zeros((*shape, (int(tbs) + 7) // 8), np.uint8), np.zeros(shape, np.bool_)
    for index in np.ndindex(shape):
        call("nr_buffer_reset", buffer)
        for i, each in enumerate(given):
            with np.errstate(over="ignore"):
                soft = np.array(each[index], np.float32)  # a copy, since descrambling is in place
            if cinits is not None:
                call("nr_descramble", receiver, soft, ctypes.c_uint32(cinits[i]))
            call("nr_combine", receiver, buffer, soft, params[i])
        ok[index] = call("nr_decode", receiver, blocks[index], buffer, allow=CRC)
    return unpack(blocks, int(tbs)), ok[()]
