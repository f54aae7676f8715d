"""LDPC encoding, checking and decoding.

Bits are NumPy arrays of 0 and 1, with a frame on the last axis. Every object can be shared among threads,
pickled, and used after a fork. Calls release the interpreter lock.
"""

from . import ccsds, dvb, nr, wifi
from ._code import Code, names

__all__ = ["Code", "ccsds", "dvb", "names", "nr", "wifi"]
