"""Blocks for GNU Radio, which only this module needs."""

import numpy as np
from gnuradio import gr

from . import dvb
from ._bits import Bits
from ._library import call

__all__ = ["dvb_encoder"]


class dvb_encoder(gr.basic_block):
    """Stands in for gr-dtv's BBscrambler, BCH encoder and LDPC encoder. Like them it has a byte for each bit.

    With a modulation it also interleaves, and each symbol's bits follow one another, most significant first.
    """

    def __init__(self, code: str, modulation: str = "none") -> None:
        gr.basic_block.__init__(self, name="qcldpc_dvb_encoder", in_sig=[np.uint8], out_sig=[np.uint8])
        self._encoder = dvb.Encoder(code, modulation)
        self._k, self._n = self._encoder.frame_bits, self._encoder.coded_bits
        self.set_output_multiple(self._n)
        self.set_relative_rate(self._n / self._k)

    def forecast(self, noutput_items: int, ninputs: int) -> list[int]:
        return [max(noutput_items // self._n, 1) * self._k] * ninputs

    def general_work(self, input_items: list[Bits], output_items: list[Bits]) -> int:
        frames = min(len(input_items[0]) // self._k, len(output_items[0]) // self._n)
        coded, baseband = output_items[0][: frames * self._n], input_items[0][: frames * self._k]
        call("dvb_encode_unpacked", self._encoder._handle, coded, baseband)
        self.consume(0, len(baseband))
        return len(coded)
