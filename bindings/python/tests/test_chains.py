import numpy as np
import pytest
from vectors import digest, message, packed, rows

from qcldpc import ccsds, dvb, nr, wifi


@pytest.mark.parametrize("row", rows("nr/testdata/digests.txt"))
def test_nr(row):
    name, tbs, graph, rv, qm, layers, nref, g, want = row
    coded = nr.encode([message(name, tbs)] * 2, graph=graph, rv=rv, qm=qm, layers=layers, nref=nref, g=g)
    assert [digest(each) for each in coded] == [want] * 2


def remainder(bits, polynomial, degree):
    register = 0
    for bit in [*bits.tolist(), *[0] * degree]:
        register = register << 1 | bit
        register ^= polynomial * (register >> degree)
    return np.array([register >> i & 1 for i in reversed(range(degree))])


def test_nr_blocks():
    name, tbs, graph, rv, qm, _, nref, g, want = rows("nr/testdata/digests.txt")[1]
    block = np.append(message(name, tbs), remainder(message(name, tbs), 0x11021, 16))
    params = {"graph": graph, "z": 32, "rv": rv, "qm": qm, "nref": nref, "e": g}
    assert digest(nr.encode_block(block, **params)) == want
    with_crc = np.append(block, remainder(block, 0x1800063, 24))
    assert np.array_equal(nr.encode_block(block, crc24b=True, **params), nr.encode_block(with_crc, **params))
    assert [nr.choose_graph(8000, rate) for rate in (0.25, 0.26)] == [2, 1]


def test_nr_scrambling():
    cinit, g = 0x12345678, 100
    x1, x2 = [1] + [0] * 30, [cinit >> i & 1 for i in range(31)]
    for n in range(1600 + g):
        x1.append(x1[n + 3] ^ x1[n])
        x2.append(x2[n + 3] ^ x2[n + 2] ^ x2[n + 1] ^ x2[n])
    zeros = np.zeros(24, int)
    assert np.array_equal(nr.encode(zeros, graph=2, qm=2, g=g, cinit=cinit), np.bitwise_xor(x1, x2)[1600 : 1600 + g])


def test_nr_retransmission():
    random = np.random.default_rng(3)
    bits = random.integers(0, 2, (2, 8424))

    def send(**params):
        coded = nr.encode(bits, graph=1, **params)
        return 2 * random.normal(1 - 2.0 * coded, 0.7) / 0.7**2

    first, second = send(g=9600, qm=2, cinit=5), send(g=12000, qm=4, rv=2, cinit=6)
    second[1], kept = 0, first.copy()
    decoded, ok = nr.decode(first, tbs=8424, graph=1, qm=2, cinit=5)
    assert not ok.any() and not decoded.any()
    decoded, ok = nr.decode(first, second, tbs=8424, graph=1, qm=[2, 4], rv=[0, 2], cinit=[5, 6])
    assert ok.tolist() == [True, False]
    assert np.array_equal(decoded[0], bits[0]) and np.array_equal(first, kept)
    decoded, ok = nr.decode(send(g=20000, qm=2)[1], tbs=8424, graph=1, qm=2)
    assert ok and np.array_equal(decoded, bits[1])


@pytest.mark.parametrize("row", rows("dvb/testdata/digests.txt")[::7])
def test_dvb(row):
    code, modulation, k, want = row
    encoder, bits = dvb.Encoder(code, modulation), message(f"{code}/{modulation}", k)
    assert {digest(each) for each in encoder.encode([bits] * 3)} == {want}
    assert digest(encoder.encode_packed(packed(bits))) == want


@pytest.mark.parametrize("row", rows("ccsds/testdata/digests.txt")[::3])
def test_ccsds(row):
    code, variant, size, _, want = row
    unit, _, choice = variant.partition("-")
    if unit == "cadu":
        encoder = ccsds.CADUEncoder(code, choice or "none")
    else:
        encoder = ccsds.CLTUEncoder(code, {"": "none", "tail": "b4", "tail2026": "2026"}[choice])
    assert digest(encoder.encode_packed(packed(message(f"{code}/{variant}", 8 * size)))) == want


@pytest.mark.parametrize("row", rows("wifi/testdata/digests.txt"))
def test_wifi(row):
    name, rate, ncbps, npld, *_, navbits, want = row
    coded = wifi.encode(message(name, npld), rate=rate, ncbps=ncbps)
    assert (len(coded), digest(coded)) == (navbits, want)
    assert len(wifi.encode(message(name, npld), rate=rate, ncbps=ncbps, stbc=True)) % (2 * ncbps) == 0


@pytest.mark.parametrize(
    ("work", "text"),
    [
        (lambda: nr.encode([0] * 24, graph=2, qm=3, g=300), "Qm"),
        (lambda: nr.encode([0] * 24, graph=2, qm=2**32 + 2, g=300), "qm cannot"),
        (lambda: nr.decode([0] * 300, tbs=24, graph=2, qm=2, rv=[0, 2]), "each of 1 transmissions"),
        (lambda: nr.decode([0] * 300, [[0] * 300] * 2, tbs=24, graph=2, qm=2), "last axis"),
        (lambda: nr.decode([np.nan] * 300, tbs=24, graph=2, qm=2), "NaN"),
        (lambda: nr.decode([0] * 300, tbs=24, graph=2, qm=2, iterations=0), "iterations"),
        (lambda: dvb.Encoder("dvbs2-64800-32400", "8psk"), "qpsk"),
        (lambda: ccsds.CLTUEncoder("ccsds-512-256", "b4"), "tail"),
        (lambda: ccsds.CLTUEncoder("ccsds-128-64").encode_packed(b""), "one byte"),
        (lambda: wifi.encode([0] * 24, rate="1/3", ncbps=52), "1/2"),
    ],
)
def test_refusals(work, text):
    with pytest.raises(ValueError, match=text):
        work()
