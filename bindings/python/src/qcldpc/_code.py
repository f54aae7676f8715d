"""A code, with its encoder and decoders."""

from __future__ import annotations

import operator
import os
import warnings
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bits import Bits, Packed, bits_of, encode_bits, encode_bytes, frames_of, pack, room, unpack
from ._library import NOT_CODEWORD, NOT_CONVERGED, Handle, call, lines, size
from ._matrix import Sparse, matrix_of, open_matrix, open_shifts

if TYPE_CHECKING:
    from scipy.sparse import csr_matrix


@cache
def names() -> tuple[str, ...]:
    """Returns the names of the built-in codes."""
    return tuple(lines("code_names"))


def _flags(**values: object) -> str:
    return "".join(f" --{name.replace('_', '-')}={value}" for name, value in values.items() if value is not None)


def _list(columns: Iterable[int] | None) -> str | None:
    return None if columns is None else ",".join(str(operator.index(column)) for column in columns) or "none"


def _open_named(source: str | os.PathLike[str], options: str) -> Handle:
    # As for the command, a name wins over a file.
    if isinstance(source, str) and (not os.path.isfile(source) or source.lower() in names()):
        return Handle("encoder", "open_with", source, options)
    # The contents are kept, since the file may be gone when another process needs the code.
    return Handle("encoder", "from_memory", Path(source).read_bytes(), options)


class Code:
    """An LDPC code, ready to encode.

    The source is a name such as "wifi-648-324", a spec, the path of a matrix file, or H as a NumPy array or SciPy
    sparse matrix. With z it is a table of shifts, where -1 is a zero block. With field, such as 64, the elements of
    H are in that field. The lists are columns of H, counted from 0. flags takes any other flags that the command
    has for a code, such as "--variable H --parity-first".

    k and n are the bits of a message and of a codeword as it is sent, also where a symbol has several.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | ArrayLike | Sparse,
        *,
        z: int | None = None,
        field: int | None = None,
        puncture: Iterable[int] | None = None,
        shorten: Iterable[int] | None = None,
        message_positions: Iterable[int] | None = None,
        flags: str = "",
    ) -> None:
        flags += _flags(
            field=field, puncture=_list(puncture), shorten=_list(shorten), message_positions=_list(message_positions)
        )
        self._name, self._sparse = "H", isinstance(source, Sparse)
        if isinstance(source, str | os.PathLike):
            self._name, self._handle = os.fsdecode(source), _open_named(source, flags + _flags(z=z))
        elif z is None:
            self._handle = open_matrix(source, flags)
        else:
            self._handle = open_shifts(source, z, flags)
        self._decoders: dict[str, Handle] = {}
        self._k, self._n = size("message_bits", self._handle), size("codeword_bits", self._handle)
        for warning in lines("warnings", self._handle):
            warnings.warn(f"{self._name!r}: {warning}", stacklevel=2)

    def __repr__(self) -> str:
        return f"<qcldpc.Code {self._name!r} n={self.n} k={self.k}>"

    @property
    def k(self) -> int:
        return self._k

    @property
    def n(self) -> int:
        return self._n

    @property
    def message_bytes(self) -> int:
        return (self.k + 7) // 8

    @property
    def codeword_bytes(self) -> int:
        return (self.n + 7) // 8

    @property
    def symbol_bits(self) -> int:
        """1 for a binary code, and b for one over GF(2^b)."""
        return size("symbol_bits", self._handle)

    @property
    def H(self) -> NDArray[np.uint8] | csr_matrix:
        """A new copy of the parity-check matrix, with any punctured and shortened columns.

        It is a NumPy array, or a SciPy CSR matrix if it was given as sparse or would take over 64 MiB.
        Without SciPy it is always an array.
        """
        return matrix_of(self._handle, self._sparse)

    @property
    def message_positions(self) -> NDArray[np.intp]:
        """The column of H that holds each symbol of the message."""
        columns = np.empty(self.k // self.symbol_bits, np.uint32)
        call("message_positions", self._handle, columns)
        return columns.astype(np.intp)

    def encode(self, bits: ArrayLike) -> Bits:
        """Takes messages of shape (..., k) to codewords of shape (..., n)."""
        return encode_bits("encode_unpacked", self._handle, bits, self.k, self.n)

    def encode_packed(self, data: Packed) -> bytes:
        """Encodes frames that lie back to back, each starting on a byte, most significant bit first."""
        return encode_bytes("encode", self._handle, data, lambda n: n // self.message_bytes * self.codeword_bytes)

    def check(self, words: ArrayLike) -> NDArray[np.bool_]:
        """Tells for each word of shape (..., n) whether it is a codeword."""
        packed = pack(bits_of(words, self.n, "words"))
        ok = np.empty(packed.shape[:-1], np.bool_)
        call("check", self._handle, packed, ok, allow=NOT_CODEWORD)
        return ok[()]

    def extract(self, words: ArrayLike) -> Bits:
        """Takes codewords back to their messages. It neither checks nor corrects them."""
        packed = pack(bits_of(words, self.n, "words"))
        messages = room(packed, self.message_bytes)
        call("extract", self._handle, messages, packed)
        return unpack(messages, self.k)

    def decode(
        self,
        llrs: ArrayLike,
        *,
        decoder: Literal["spa", "minsum", "fast"] = "spa",
        schedule: Literal["flooding", "layered"] | None = None,
        iterations: int | None = None,
        normalization: float | None = None,
        offset: float | None = None,
    ) -> tuple[Bits, NDArray[np.bool_]]:
        """Takes ratios ln(P(0)/P(1)) of shape (..., n) to messages (..., k), and whether each was found (...).

        The message of a frame that failed is a guess. The options are those of the command: "spa" is exact
        sum-product, and "fast" is the vector decoder for binary codes.
        """
        options = _flags(
            decoder=decoder, schedule=schedule, iterations=iterations, normalization=normalization, offset=offset
        )
        handle = self._decoders.setdefault(options, Handle("decoder", "open", self._handle, options))
        given = frames_of(llrs, self.n, "llrs")
        frames = given.reshape(-1, self.n)
        messages, taken = room(frames, self.message_bytes), np.empty(len(frames), np.int32)
        # Between pieces, Python can see a Ctrl-C.
        step = 64 * max(1, 4096 // self.n)
        for piece in (slice(first, first + step) for first in range(0, len(frames), step)):
            with np.errstate(over="ignore"):
                soft = np.require(frames[piece], np.float32, ["C", "A"])
            call("decode", handle, messages[piece], soft, taken[piece], allow=NOT_CONVERGED)
        shape = given.shape[:-1]
        return unpack(messages, self.k).reshape(*shape, self.k), (taken >= 0).reshape(shape)[()]
