"""Baseband frames of DVB-S2, S2X and T2 to their coded bits."""

from numpy.typing import ArrayLike

from ._bits import Bits, Packed, encode_bits, encode_bytes
from ._library import Handle, size

__all__ = ["Encoder"]


class Encoder:
    """The scrambler, BCH and LDPC of a code such as "dvbs2-64800-32400", and a modulation's bit interleaver."""

    def __init__(self, code: str, modulation: str = "none") -> None:
        self._handle = Handle("dvb", "open", str(code), str(modulation))
        self._sizes = size("dvb_frame_bits", self._handle), size("dvb_coded_bits", self._handle)

    @property
    def frame_bits(self) -> int:
        """Kbch, the length of a baseband frame with its header."""
        return self._sizes[0]

    @property
    def coded_bits(self) -> int:
        return self._sizes[1]

    def encode(self, bits: ArrayLike) -> Bits:
        """Takes frames of shape (..., frame_bits), not yet scrambled, to (..., coded_bits)."""
        return encode_bits("dvb_encode_unpacked", self._handle, bits, *self._sizes)

    def encode_packed(self, data: Packed) -> bytes:
        """Encodes frames that lie back to back, each starting on a byte."""
        frame, coded = ((bits + 7) // 8 for bits in self._sizes)
        return encode_bytes("dvb_encode", self._handle, data, lambda n: n // frame * coded)
