"""Loads libqcldpc and calls it."""

from __future__ import annotations

import ctypes
import operator
import os
import threading
import weakref
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

NOT_CODEWORD, NOT_CONVERGED, FORKED, INTERNAL, CRC = -6, -7, -8, -9, -10


@dataclass(frozen=True)
class Pointer:
    """An array that is passed without its length."""

    array: NDArray[np.generic]


# An int is a size_t, and an array is its address and then its length. It must be contiguous.
Argument: TypeAlias = (
    "int | str | bytes | NDArray[np.generic] | Pointer | Handle | ctypes.c_int32 | ctypes.c_uint32 | ctypes.c_double"
)


def integer(name: str, value: int, bits: int = 31) -> int:
    """Refuses a value that ctypes would silently cut short."""
    if not 0 <= operator.index(value) < 1 << bits:
        raise ValueError(f"{name} cannot be {value}")
    return operator.index(value)


def structure(**fields: int) -> Pointer:
    """Returns a C structure of int32_t."""
    return Pointer(np.array([integer(name, value) for name, value in fields.items()], np.int32))


def _convert(arguments: tuple[Argument, ...]) -> Iterator[object]:
    for argument in arguments:
        if isinstance(argument, np.ndarray):
            yield from (ctypes.c_void_p(argument.ctypes.data), ctypes.c_size_t(argument.size))
        elif isinstance(argument, Handle):
            yield argument.current()
        elif isinstance(argument, bytes):
            yield from (argument, ctypes.c_size_t(len(argument)))
        elif isinstance(argument, Pointer):
            yield ctypes.c_void_p(argument.array.ctypes.data)
        elif isinstance(argument, int):
            yield ctypes.c_size_t(argument)
        elif isinstance(argument, str):
            if "\0" in argument:
                raise ValueError(f"{argument!r} has a null character")
            yield os.fsencode(argument)
        else:
            yield argument


class _Loader:
    """Holds the library of this process, which is loaded on first use.

    A fork leaves the Go runtime without its threads, and it cannot be restarted. So a child loads a copy of the
    library, which the dynamic linker takes for another and gives a runtime of its own.
    """

    def __init__(self) -> None:
        self._loaded_before = False
        self._forget()
        os.register_at_fork(after_in_child=self._forget)

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._library: ctypes.CDLL | None = None

    def get(self) -> ctypes.CDLL:
        return self._library or self._load()

    def _load(self) -> ctypes.CDLL:
        with self._lock:
            if self._library is None:
                path = Path(__file__).with_name("libqcldpc.so")
                need_copy, self._loaded_before = self._loaded_before, True
                library = self._load_copy(path) if need_copy else ctypes.CDLL(str(path))
                library.qcldpc_error.restype = ctypes.c_char_p
                self._library = library
            return self._library

    @staticmethod
    def _load_copy(path: Path) -> ctypes.CDLL:
        try:
            # The descriptor stays open, so that a grandchild's copy gets another name.
            descriptor = _memfd_create(path.name)
            with open(descriptor, "wb", closefd=False) as copy:
                copy.write(path.read_bytes())
            return ctypes.CDLL(f"/proc/self/fd/{descriptor}")
        except (OSError, AttributeError) as error:
            raise RuntimeError(f"qcldpc cannot start again after a fork ({error}); use the 'spawn' method") from error


def _memfd_create(name: str) -> int:
    """Stands in for os.memfd_create, which many builds of Python lack."""
    close_on_exec = 1
    descriptor = int(ctypes.CDLL(None, use_errno=True).memfd_create(name.encode(), close_on_exec))
    if descriptor < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return descriptor


_loader = _Loader()


def _error(status: int) -> Exception:
    text = _loader.get().qcldpc_error().decode(errors="replace")
    return RuntimeError(text) if status in (FORKED, INTERNAL) else ValueError(text)


def call(name: str, *arguments: Argument, allow: int = 0) -> bool:
    """Calls qcldpc_<name>, and tells whether its status is 0. It raises for any other but the one allowed."""
    status = getattr(_loader.get(), "qcldpc_" + name)(*_convert(arguments))
    if status not in (0, allow):
        raise _error(status)
    return bool(status == 0)


def size(name: str, *arguments: Argument, allow_zero: bool = False) -> int:
    """Calls a function that returns a size."""
    function = getattr(_loader.get(), "qcldpc_" + name)
    function.restype = ctypes.c_size_t
    result = int(function(*_convert(arguments)))
    if result == 0 and not allow_zero:
        raise _error(0)
    return result


def lines(name: str, *arguments: Argument) -> list[str]:
    """Calls a function that returns text."""
    text = np.zeros(size(name, *arguments, np.zeros(0, np.uint8), allow_zero=True) + 1, np.uint8)
    size(name, *arguments, text, allow_zero=True)
    return text[:-1].tobytes().decode(errors="replace").splitlines()


class Handle:
    """A handle that opens again wherever it finds itself: after a fork, or unpickled."""

    def __init__(self, kind: str, opener: str, *arguments: Argument) -> None:
        self._recipe = (kind, opener, *arguments)
        self._kind, self._opener, self._arguments = kind, opener, arguments
        self._opened: tuple[ctypes.CDLL, ctypes.c_void_p] | None = None

    def __reduce__(self) -> tuple[type[Handle], tuple[Argument, ...]]:
        return Handle, self._recipe

    def current(self) -> ctypes.c_void_p:
        library, opened = _loader.get(), self._opened
        if opened is None or opened[0] is not library:
            place = np.zeros(1, np.uintp)
            call(f"{self._kind}_{self._opener}", Pointer(place), *self._arguments)
            self._opened = opened = library, ctypes.c_void_p(int(place[0]))
            # Not at exit, when other threads and other exit handlers may still need it.
            closer = weakref.finalize(self, getattr(library, f"qcldpc_{self._kind}_close"), opened[1])
            closer.atexit = False  # type: ignore[misc, unused-ignore]
        return opened[1]
