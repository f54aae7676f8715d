"""Loads FOLDER/ours.mat and ours.npz with SciPy, and saves them again in every way it has."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

folder = Path(sys.argv[1])
expected = np.loadtxt(folder / "expected.txt", dtype=np.int64)
h = scipy.sparse.load_npz(folder / "ours.npz")
for loaded in h, scipy.io.loadmat(folder / "ours.mat")["H"]:
    loaded.check_format()
    np.testing.assert_array_equal(loaded.toarray(), expected)

for layout in "csr", "csc", "coo", "bsr", "dia":
    scipy.sparse.save_npz(folder / f"theirs-{layout}.npz", h.asformat(layout))
for dtype in ["uint8", "int64", "float64"] + ["bool"] * int(h.max() == 1):
    full = expected.astype(dtype)
    np.save(folder / f"theirs-{dtype}.npy", np.asfortranarray(full))
    np.savez_compressed(folder / f"theirs-{dtype}.npz", H=full, n=1, title="text")
    scipy.io.savemat(folder / f"theirs-{dtype}.mat", {"code": {"H": full, "title": "text"}})
    scipy.io.savemat(folder / f"theirs-sparse-{dtype}.mat", {"H": h.astype(dtype), "e": []}, do_compression=True)
pd.DataFrame(expected).to_csv(folder / "theirs-pandas.csv")
