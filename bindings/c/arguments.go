//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"errors"
	"flag"
	"io"
	"math"
	"strconv"
	"strings"
	"unsafe"

	"github.com/qcldpc/qcldpc/bindings/c/internal/handle"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

// slice returns the caller's array itself. The name is that of the parameter in qcldpc.h.
func slice[T any](s C.span, name string) []T {
	var element T
	if s.data == nil && s.count != 0 {
		refuse(C.QCLDPC_ERR_ARGUMENT, "%s is NULL", name)
	}
	if size := uintptr(s.count); size > math.MaxInt/unsafe.Sizeof(element) || s.data != nil && size*unsafe.Sizeof(element) > -uintptr(s.data) {
		refuse(C.QCLDPC_ERR_LENGTH, "%s cannot have %d elements", name, s.count)
	}
	return unsafe.Slice((*T)(s.data), s.count)
}

// exactly is slice for an array whose length is known.
func exactly[T any](s C.span, count int, name string) []T {
	array := slice[T](s, name)
	if len(array) != count {
		refuse(C.QCLDPC_ERR_LENGTH, "%s has %d elements, and must have %d", name, len(array), count)
	}
	return array
}

// optional is exactly for an array that may be NULL.
func optional[T any](s C.span, count int, name string) []T {
	if s.data == nil {
		return nil
	}
	return exactly[T](s, count, name)
}

func pointer[T any](s C.span, name string) *T { return &slice[T](s, name)[0] }

// apart refuses two arrays of any types that share memory.
func apart[A, B any](dst []A, src []B) {
	if err := frame.Apart(bytesOf(dst), bytesOf(src)); err != nil {
		refuse(C.QCLDPC_ERR_OVERLAP, "%w", err)
	}
}

func bytesOf[T any](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), uintptr(len(s))*unsafe.Sizeof(s[0]))
}

// dimension returns a size that means the same on every platform.
func dimension(size C.size_t, name string) int {
	if size > math.MaxInt32 {
		refuse(C.QCLDPC_ERR_ARGUMENT, "%s is %d, which is too large", name, size)
	}
	return int(size)
}

func codeName(s C.span) string {
	if s.data == nil {
		refuse(C.QCLDPC_ERR_ARGUMENT, "code is NULL")
	}
	return string(slice[byte](s, "code"))
}

// word returns the name of a choice, which may be NULL or in any case.
func word(s C.span) string { return strings.ToLower(string(slice[byte](s, "text"))) }

// putText copies text as snprintf would.
func putText(s C.span, text string) int {
	if buffer := slice[byte](s, "text"); len(buffer) > 0 {
		buffer[copy(buffer[:len(buffer)-1], text)] = 0
	}
	return len(text)
}

// parseOptions reads a string of the flags that register defines, and tells which were given.
func parseOptions(options C.span, register func(*flag.FlagSet)) (given func(name string) bool) {
	flags := flag.NewFlagSet("", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	register(flags)
	err := flags.Parse(strings.Fields(string(slice[byte](options, "options"))))
	if err == nil && flags.NArg() > 0 {
		err = errors.New(flags.Arg(0) + " is neither a flag nor the value of one")
	}
	if err != nil {
		var known []string
		flags.VisitAll(func(f *flag.Flag) { known = append(known, "--"+f.Name) })
		refuse(C.QCLDPC_ERR_ARGUMENT, "%w; the options are %s", err, strings.Join(known, ", "))
	}
	set := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { set[f.Name] = true })
	return func(name string) bool { return set[name] }
}

// flagSet is a codeflags.Set. Package pflag would bring package net into the library.
type flagSet struct{ *flag.FlagSet }

func (s flagSet) Uint32Var(p *uint32, name string, value uint32, usage string) {
	*p = value
	s.Func(name, usage, func(text string) error {
		number, err := strconv.ParseUint(text, 0, 32)
		*p = uint32(number)
		return err
	})
}

var handles handle.Table

// open is call for a function that makes a handle.
func open[T any](id *uintptr, create func() (*T, error)) C.int {
	return call(func() error {
		value, err := create()
		if err == nil {
			*id = handles.Add(value)
		}
		return err
	})
}

//export goRefuseOpen
func goRefuseOpen() C.int { return fail(errors.New("the place for the new handle is NULL")) }

func valueOf[T any](id uintptr) *T {
	value, ok := handles.Get(id).(*T)
	if !ok {
		refuse(C.QCLDPC_ERR_HANDLE, "the handle is NULL, closed or of another kind")
	}
	return value
}

func closeHandle[T any](id uintptr) C.int {
	return call(func() error {
		if id != 0 {
			valueOf[T](id)
			handles.Remove(id)
		}
		return nil
	})
}
