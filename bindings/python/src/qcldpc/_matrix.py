"""H from and to NumPy and SciPy."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Handle, Pointer, call, integer, size

if TYPE_CHECKING:
    from scipy.sparse import coo_matrix, csr_matrix

_MOST_DENSE_CELLS = 1 << 26


@runtime_checkable
class Sparse(Protocol):
    """Any sparse matrix or array of SciPy's."""

    def tocoo(self, copy: bool = ...) -> coo_matrix: ...


def _integers(values: NDArray[np.generic], least: int, most: int, advice: str) -> NDArray[np.int32]:
    if values.dtype.kind not in "biuf":
        raise TypeError(f"a code is a name, a path or a matrix of real numbers, not of {values.dtype}")
    exact = values.astype(np.float64)
    wrong = ~((least <= exact) & (exact <= most) & (exact == np.floor(exact)))
    if wrong.any():
        raise ValueError(f"the matrix has the element {values[wrong][0]}; {advice}")
    return np.ascontiguousarray(exact, np.int32)


def _two_axes(shape: tuple[int, ...]) -> tuple[int, int]:
    if len(shape) != 2:
        raise ValueError(f"a code is a name, a path or a matrix, not an array of shape {shape}")
    return int(shape[0]), int(shape[1])


def open_shifts(table: ArrayLike | Sparse, z: int, options: str) -> Handle:
    shifts = np.asarray(table)
    shape = _two_axes(shifts.shape)
    checked = _integers(shifts, -1, np.iinfo(np.int32).max, "a shift is -1 for a zero block, or a whole number")
    return Handle("encoder", "from_shifts", integer("z", z), Pointer(checked), *shape, options)


def open_matrix(matrix: ArrayLike | Sparse, options: str) -> Handle:
    if isinstance(matrix, Sparse):
        entries = matrix.tocoo(copy=True)
        shape = _two_axes(entries.shape)
        entries.sum_duplicates()
        entries.eliminate_zeros()
        rows, columns, values = entries.row, entries.col, entries.data
    else:
        dense = np.asarray(matrix)
        shape = _two_axes(dense.shape)
        rows, columns = np.nonzero(dense)
        values = dense[rows, columns]
    most = 255 if "--field" in options or "--polynomial" in options else 1
    values = _integers(values, 0, most, "H holds 0 and 1, unless field= is given, and a table of shifts needs z=")
    places = Pointer(rows.astype(np.uint32)), Pointer(columns.astype(np.uint32))
    return Handle("encoder", "from_entries", *shape, *places, values.astype(np.uint8), options)


def matrix_of(handle: Handle, sparse: bool) -> NDArray[np.uint8] | csr_matrix:
    shape, count = (size("rows", handle), size("columns", handle)), size("entry_count", handle, allow_zero=True)
    rows, columns, values = np.empty(count, np.uint32), np.empty(count, np.uint32), np.empty(count, np.uint8)
    call("entries", handle, Pointer(rows), Pointer(columns), values)
    if sparse or shape[0] * shape[1] > _MOST_DENSE_CELLS:
        try:
            from scipy.sparse import csr_matrix
        except ImportError:
            pass
        else:
            return csr_matrix((values, (rows, columns)), shape)
    dense = np.zeros(shape, np.uint8)
    dense[rows, columns] = values
    return dense
