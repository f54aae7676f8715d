"""Checks users' arrays, and runs the library's functions over their frames."""

from __future__ import annotations

import ctypes
import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Handle, call

Bits: TypeAlias = NDArray[np.uint8]
Packed: TypeAlias = "bytes | bytearray | memoryview | NDArray[np.uint8]"

# A bytes object that is not yet filled in. bytes(n) would be cleared first, and a bytearray copied afterwards.
_new_bytes = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_char_p, ctypes.c_ssize_t)(
    ("PyBytes_FromStringAndSize", ctypes.pythonapi)
)


def frames_of(values: ArrayLike, length: int | None, name: str) -> NDArray[np.generic]:
    """Requires real numbers, with the given length on the last axis."""
    array: NDArray[np.generic] = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must be an array of real numbers, not of {array.dtype}")
    if array.ndim == 0 or length not in (None, array.shape[-1]):
        raise ValueError(f"{name} must have shape (..., {length or 'bits'}), not {array.shape}")
    return array


def bits_of(values: ArrayLike, length: int | None, name: str) -> Bits:
    """Returns contiguous bytes of 0 and 1, without a copy if they are that already."""
    array = frames_of(values, length, name)
    if array.dtype.kind == "f":
        valid = bool(((array == 0) | (array == 1)).all())
    else:
        # Seen as unsigned, a negative number is large, so one pass finds both kinds of fault.
        valid = bool(array.view(array.dtype.str.replace("i", "u").replace("b", "u")).max(initial=0) <= 1)
    if not valid and array.dtype.kind == "b":
        return np.ascontiguousarray(array.view(np.uint8) != 0).view(np.uint8)  # any other byte is True too
    if not valid:
        where = tuple(int(i) for i in np.argwhere((array != 0) & (array != 1))[0])
        raise ValueError(f"{name} must be 0 or 1, and at {where} there is {array[where]}")
    return np.ascontiguousarray(array.view(np.uint8) if array.itemsize == 1 else array, np.uint8)


def bytes_of(data: Packed) -> NDArray[np.uint8]:
    view = memoryview(data)  # type: ignore[arg-type, unused-ignore]
    if view.itemsize != 1 or view.format == "?":
        raise TypeError(f"packed data must be bytes or uint8, not of format {view.format!r}")
    return np.frombuffer(view if view.c_contiguous else view.tobytes(), np.uint8)


def pack(bits: Bits) -> NDArray[np.uint8]:
    return np.packbits(bits, axis=-1)


def unpack(packed: NDArray[np.uint8], length: int) -> Bits:
    return np.unpackbits(packed, axis=-1, count=length)


def room(like: NDArray[np.generic], length: int) -> NDArray[np.uint8]:
    """Returns so many bytes for each frame of like."""
    shape, cache_line = (*like.shape[:-1], length), 64
    if (count := math.prod(shape)) < 1 << 20:
        return np.empty(shape, np.uint8)
    # NumPy aligns to 16 bytes, which splits the kernels' stores between lines.
    spare = np.empty(count + cache_line, np.uint8)
    return spare[-spare.ctypes.data % cache_line :][:count].reshape(shape)


def encode_bits(function: str, handle: Handle, values: ArrayLike, k: int, n: int) -> Bits:
    bits = bits_of(values, k, "bits")
    coded = room(bits, n)
    call(function, handle, coded, bits)
    return coded


def encode_bytes(function: str, handle: Handle, data: Packed, coded_size: Callable[[int], int]) -> bytes:
    source = bytes_of(data)
    coded: bytes = _new_bytes(None, coded_size(source.size))
    call(function, handle, coded, source)
    return coded


def encode_each(bits: Bits, n: int, encode: Callable[[NDArray[np.uint8], NDArray[np.uint8]], object]) -> Bits:
    """Runs a function that takes one packed frame at a time."""
    packed, coded = pack(bits), room(bits, (n + 7) // 8)
    for index in np.ndindex(bits.shape[:-1]):
        encode(coded[index], packed[index])
    return unpack(coded, n)
