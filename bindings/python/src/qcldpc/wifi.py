"""The shortening, puncturing and repetition that fit a payload of 802.11n or ac into codewords."""

from typing import Literal

from numpy.typing import ArrayLike

from ._bits import Bits, bits_of, encode_each
from ._library import Handle, call, size, structure

__all__ = ["encode"]

_chain = Handle("wifi", "open")
_RATES = {"1/2": 1, "2/3": 2, "3/4": 3, "5/6": 5}


def encode(bits: ArrayLike, *, rate: Literal["1/2", "2/3", "3/4", "5/6"], ncbps: int, stbc: bool = False) -> Bits:
    """Takes scrambled payloads of shape (..., Npld) to coded bits that fill OFDM symbols of ncbps bits."""
    if rate not in _RATES:
        raise ValueError(f"the rate is {rate!r}, and must be one of {list(_RATES)}")
    payloads = bits_of(bits, None, "bits")
    params = structure(rate=_RATES[rate], ncbps=ncbps, stbc=bool(stbc), npld=payloads.shape[-1])
    coded_bits = size("wifi_coded_bits", params)
    return encode_each(payloads, coded_bits, lambda coded, payload: call("wifi_encode", _chain, coded, payload, params))
