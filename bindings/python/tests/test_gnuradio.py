import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

if not os.environ.get("QCLDPC_REQUIRE_TOOLS"):
    pytest.importorskip("gnuradio")

from gnuradio import blocks, dtv, gr

from qcldpc.gnuradio import dvb_encoder

FRAMES = 25


@pytest.mark.parametrize(
    ("code", "n", "standard", "size", "rate"),
    [
        ("dvbs2-64800-32400", 64800, dtv.STANDARD_DVBS2, dtv.FECFRAME_NORMAL, dtv.C1_2),
        ("dvbs2-16200-14400", 16200, dtv.STANDARD_DVBS2, dtv.FECFRAME_SHORT, dtv.C8_9),
        ("dvbs2x-64800-18720", 64800, dtv.STANDARD_DVBS2, dtv.FECFRAME_NORMAL, dtv.C13_45),
        ("dvbt2-64800-43200", 64800, dtv.STANDARD_DVBT2, dtv.FECFRAME_NORMAL, dtv.C2_3),
    ],
)
def test_block_replaces_three_of_gr_dtv(code, n, standard, size, rate):
    packets = np.random.default_rng(1).integers(0, 256, (43 * (FRAMES + 1), 188), np.uint8)
    packets[:, 0] = 0x47
    graph, mode = gr.top_block(), (standard, size, rate)
    header = dtv.dvb_bbheader_bb(*mode, dtv.RO_0_20, dtv.INPUTMODE_NORMAL, dtv.INBAND_OFF, 168, 4000000)
    graph.connect(blocks.vector_source_b(packets.ravel().tolist()), header)
    chains = (
        [dtv.dvb_bbscrambler_bb(*mode), dtv.dvb_bch_bb(*mode), dtv.dvb_ldpc_bb(*mode, dtv.MOD_OTHER)],
        [dvb_encoder(code)],
    )
    sinks = [blocks.vector_sink_b() for _ in chains]
    for chain, sink in zip(chains, sinks, strict=True):
        graph.connect(header, *chain, sink)
    graph.run()
    theirs, ours = (bytes(sink.data()) for sink in sinks)
    assert len(ours) == len(theirs) >= FRAMES * n
    assert ours == theirs


def test_companion_builds_a_flowgraph_with_the_block(tmp_path):
    environment = {**os.environ, "GRC_BLOCKS_PATH": f"{sys.prefix}/share/gnuradio/grc/blocks", "HOME": str(tmp_path)}
    subprocess.run(["grcc", "-o", tmp_path, Path(__file__).with_name("one_frame.grc")], env=environment, check=True)
    (tmp_path / "in").write_bytes(bytes(7032))
    subprocess.run([sys.executable, "one_frame.py"], cwd=tmp_path, check=True, timeout=300)
    coded = (tmp_path / "out").read_bytes()
    # Zeros become the scrambler's sequence, which EN 302 307-1 starts with 00000011.
    assert (len(coded), list(coded[:8])) == (16200, [0, 0, 0, 0, 0, 0, 1, 1])
