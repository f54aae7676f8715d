"""What a CCSDS link sends around its LDPC codes. The standards count in bytes, and so does this module."""

from typing import Literal

from ._bits import Packed, encode_bytes
from ._library import Handle, size

__all__ = ["CADUEncoder", "CLTUEncoder"]


class CADUEncoder:
    """Telemetry: each transfer frame becomes a sync marker and a randomized codeword."""

    def __init__(self, code: str, randomizer: Literal["none", "r255", "r131071"] = "r255") -> None:
        self._handle = Handle("cadu", "open", str(code), str(randomizer))
        self._sizes = size("cadu_frame_bytes", self._handle), size("cadu_unit_bytes", self._handle)

    @property
    def frame_bytes(self) -> int:
        return self._sizes[0]

    @property
    def unit_bytes(self) -> int:
        return self._sizes[1]

    def encode_packed(self, data: Packed) -> bytes:
        """Encodes any number of transfer frames."""
        return encode_bytes("cadu_encode", self._handle, data, lambda n: n // self.frame_bytes * self.unit_bytes)


class CLTUEncoder:
    """Telecommand: any data become a start sequence, randomized codewords and perhaps a tail."""

    def __init__(self, code: str, tail: Literal["none", "b4", "2026"] = "none") -> None:
        self._handle = Handle("cltu", "open", str(code), str(tail))
        self._handle.current()  # refuses a wrong code or tail now

    def encode_packed(self, data: Packed) -> bytes:
        """Returns the one unit that carries all the data."""
        return encode_bytes("cltu_encode", self._handle, data, lambda n: size("cltu_unit_bytes", self._handle, n))
