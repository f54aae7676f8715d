import warnings

import numpy as np
import pytest
import scipy.sparse
from vectors import digest, message, packed, rows

import qcldpc

HAMMING = np.array([[1, 1, 0, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [0, 1, 1, 1, 0, 0, 1]])
HAMMING_TEXT = "\n".join(" ".join(map(str, row)) for row in HAMMING)
DIGESTS = "internal/testkit/vectors/digests/"


def random_bits(*shape):
    return np.random.default_rng(1).integers(0, 2, shape, np.uint8)


@pytest.fixture(scope="module")
def code():
    return qcldpc.Code("wifi-648-324")


@pytest.mark.parametrize("row", [row for name in ("ccsds", "nr", "wifi") for row in rows(f"{DIGESTS}{name}.txt")[::5]])
def test_vectors(row):
    want, name, n, k = row
    code, bits = qcldpc.Code(name), message(name, k)
    assert (code.n, code.k) == (n, k)
    assert digest(code.encode(bits)) == digest(code.encode_packed(packed(bits))) == want
    assert np.array_equal(code.extract(code.encode(bits)), bits)


def test_non_binary_code_counts_bits():
    want, name, n, k, text = rows(DIGESTS + "beidou.txt")[0]
    code = qcldpc.Code(name)
    assert (code.n, code.k, code.symbol_bits) == (6 * n, 6 * k, 6)
    assert digest(code.encode_packed(bytes.fromhex(text)[: code.message_bytes])) == want
    assert digest(qcldpc.Code(code.H, field=64).encode_packed(bytes.fromhex(text)[: code.message_bytes])) == want


@pytest.mark.parametrize("shape", [(), (1,), (1700,), (2, 3, 4), (0,), (2, 0)])
def test_leading_axes(code, shape):
    bits = random_bits(*shape, code.k)
    words = code.encode(bits)
    assert (words.shape, words.dtype) == ((*shape, code.n), np.uint8)
    assert np.array_equal(words[..., code.message_positions], bits)
    assert not (words.astype(float) @ code.H.T % 2).any()
    assert code.encode_packed(packed(bits)) == packed(words)
    assert np.array_equal(code.check(words), np.ones(shape, bool))
    assert np.array_equal(code.extract(words), bits)
    decoded, ok = code.decode(4 - 8.0 * words)
    assert np.array_equal(decoded, bits) and np.array_equal(ok, np.ones(shape, bool))


@pytest.mark.parametrize("dtype", ["?", "i1", "u1", "<i2", ">i2", "u4", "i8", ">u8", "f8"])
def test_types_and_strides(code, dtype):
    bits = random_bits(6, 2 * code.k)
    want, typed = code.encode(bits[::-2, ::2].copy()), bits.astype(dtype)[::-2, ::2]
    for given in (typed, np.asfortranarray(typed), typed.tolist()):
        assert np.array_equal(code.encode(given), want)


@pytest.mark.parametrize("value", [np.uint8(2), np.int8(-1), np.int64(256), np.int16(-255), 0.5, np.nan])
def test_other_values_are_refused(code, value):
    bits = np.zeros((3, code.k), type(value))
    bits[2, 7] = value
    with pytest.raises(ValueError, match=r"0 or 1.*\(2, 7\)"):
        code.encode(bits)


@pytest.mark.parametrize(
    ("work", "error", "text"),
    [
        (lambda c: c.encode(random_bits(c.k, 2)), ValueError, r"\(\.\.\., 324\)"),
        (lambda c: c.encode(1), ValueError, "shape"),
        (lambda c: c.encode("0" * c.k), TypeError, "numbers"),
        (lambda c: c.encode_packed(bytes(42)), ValueError, "41 bytes"),
        (lambda c: c.encode_packed(np.zeros(41, int)), TypeError, "uint8"),
        (lambda c: c.decode(np.full(c.n, np.nan)), ValueError, "NaN"),
        (lambda c: c.decode(np.ones(c.n), decoder="best"), ValueError, "best"),
        (lambda c: qcldpc.Code("wifi-648-325"), ValueError, "wifi-648-324"),
        (lambda c: qcldpc.Code("wifi-648-324\0"), ValueError, "null"),
        (lambda c: qcldpc.Code(HAMMING * 2), ValueError, "element 2"),
        (lambda c: qcldpc.Code(HAMMING - 1), ValueError, "z="),
        (lambda c: qcldpc.Code(HAMMING[0]), ValueError, "shape"),
        (lambda c: qcldpc.Code(HAMMING, puncture=[7]), ValueError, "7"),
        (lambda c: qcldpc.Code(scipy.sparse.coo_matrix(([1, 1], ([0, 0], [1, 1])))), ValueError, "element 2"),
    ],
)
def test_refusals(code, work, error, text):
    with pytest.raises(error, match=text):
        work(code)


@pytest.mark.parametrize(
    "kind",
    [
        np.array,
        np.ndarray.tolist,
        lambda h: h.astype(bool),
        lambda h: np.asfortranarray(h, float),
        scipy.sparse.csr_array,
    ]
    + [getattr(scipy.sparse, f"{form}_matrix") for form in ("bsr", "coo", "csc", "csr", "dia", "dok", "lil")],
)
def test_matrices(kind):
    given = kind(HAMMING)
    code = qcldpc.Code(given)
    assert code.encode([1, 0, 1, 1]).tolist() == [1, 0, 1, 1, 0, 1, 0]
    assert np.array_equal(code.H.toarray() if scipy.sparse.issparse(given) else code.H, HAMMING)


def test_large_matrix_is_sparse():
    matrix = qcldpc.Code("dvbs2-64800-32400").H
    assert (matrix.shape, matrix.nnz) == ((32400, 64800), 226799)


def test_shifts_and_positions():
    assert qcldpc.Code([[1, 0]], z=3).H.tolist() == [[0, 1, 0, 1, 0, 0], [0, 0, 1, 0, 1, 0], [1, 0, 0, 0, 0, 1]]
    code = qcldpc.Code(HAMMING, shorten=[0], puncture=range(6, 7), message_positions=np.array([3, 2, 1]))
    assert code.encode([1, 0, 0]).tolist() == [0, 0, 1, 1, 1]


def test_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("h", "wifi-648-324"):
        (tmp_path / name).write_text(HAMMING_TEXT)
    for source in ("h", tmp_path / "h", "./wifi-648-324"):
        assert np.array_equal(qcldpc.Code(source).H, HAMMING)
    assert qcldpc.Code("wifi-648-324").n == 648
    with pytest.raises(FileNotFoundError):
        qcldpc.Code(tmp_path / "missing")


def test_guess_about_a_file_is_a_warning(tmp_path):
    np.savetxt(tmp_path / "tall.txt", HAMMING.T, "%d")
    with pytest.warns(UserWarning, match="--orientation"):
        assert np.array_equal(qcldpc.Code(tmp_path / "tall.txt").H, HAMMING)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert qcldpc.Code(tmp_path / "tall.txt", flags="--orientation transposed").n == 7


def test_check_judges_each_word(code):
    words, bad = code.encode(random_bits(1500, code.k)), np.zeros(1500, bool)
    bad[[0, 1, 2, 700, 702, 1499]] = True
    words[bad, 5] ^= 1
    assert np.array_equal(code.check(words), ~bad)


@pytest.mark.parametrize(
    "options",
    [{}, {"decoder": "fast"}, {"decoder": "minsum", "schedule": "layered", "normalization": 0.9, "offset": 0.25}],
)
def test_decoding(code, options):
    bits, random = random_bits(70, code.k), np.random.default_rng(2)
    llrs = 2 * random.normal(1 - 2.0 * code.encode(bits), 0.6) / 0.6**2
    llrs[66] = 4 * random.normal(size=code.n)
    decoded, ok = code.decode(llrs, iterations=20, **options)
    assert np.flatnonzero(~ok).tolist() == [66]
    assert np.array_equal(decoded[ok], bits[ok])
