//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"sync"

	"github.com/qcldpc/qcldpc/internal/stream/scratch"
	"github.com/qcldpc/qcldpc/nr"
)

// openReceiver is a qcldpc_nr_receiver. Each thread borrows a receiver of its own.
type openReceiver struct{ scratch.Pool[nr.Receiver] }

// openBuffer is a qcldpc_nr_buffer, at which threads take turns.
type openBuffer struct {
	sync.Mutex
	soft nr.SoftBuffer
}

//export goNRReceiverOpen
func goNRReceiverOpen(id *uintptr, iterations int32) C.int {
	return open(id, func() (*openReceiver, error) {
		r := new(openReceiver)
		r.Init(func() *nr.Receiver {
			made, err := nr.NewReceiver(int(iterations))
			if err != nil {
				refuse(statusOf(err), "%w", err)
			}
			return made
		})
		return r, nil
	})
}

//export goNRReceiverClose
func goNRReceiverClose(id uintptr) C.int { return closeHandle[openReceiver](id) }

//export goNRBufferOpen
func goNRBufferOpen(id *uintptr) C.int {
	return open(id, func() (*openBuffer, error) { return new(openBuffer), nil })
}

//export goNRBufferClose
func goNRBufferClose(id uintptr) C.int { return closeHandle[openBuffer](id) }

//export goNRBufferReset
func goNRBufferReset(id uintptr) C.int {
	return call(func() error {
		return withBuffer(id, func(buffer *nr.SoftBuffer) error {
			buffer.Reset()
			return nil
		})
	})
}

//export goNRDescramble
func goNRDescramble(id uintptr, llrs C.span, cinit uint32) C.int {
	return withReceiver(id, func(r *nr.Receiver) error { return r.Descramble(slice[float32](llrs, "llrs"), cinit) })
}

//export goNRDescramble8
func goNRDescramble8(id uintptr, llrs C.span, cinit uint32) C.int {
	return withReceiver(id, func(r *nr.Receiver) error { return r.Descramble8(slice[int8](llrs, "llrs"), cinit) })
}

//export goNRCombine
func goNRCombine(id, bufferID uintptr, llrs, params C.span) C.int {
	return withBoth(id, bufferID, func(r *nr.Receiver, buffer *nr.SoftBuffer) error {
		return r.Combine(buffer, slice[float32](llrs, "llrs"), nrParams(params))
	})
}

//export goNRCombine8
func goNRCombine8(id, bufferID uintptr, llrs, params C.span) C.int {
	return withBoth(id, bufferID, func(r *nr.Receiver, buffer *nr.SoftBuffer) error {
		return r.Combine8(buffer, slice[int8](llrs, "llrs"), nrParams(params))
	})
}

//export goNRDecode
func goNRDecode(id uintptr, block C.span, bufferID uintptr) C.int {
	return withBoth(id, bufferID, func(r *nr.Receiver, buffer *nr.SoftBuffer) error {
		return r.Decode(slice[byte](block, "block"), buffer)
	})
}

// withReceiver is call for work that needs a receiver to itself.
func withReceiver(id uintptr, work func(*nr.Receiver) error) C.int {
	return call(func() error {
		pool := valueOf[openReceiver](id)
		r := pool.Get()
		defer pool.Put(r)
		return work(r)
	})
}

func withBuffer(id uintptr, work func(*nr.SoftBuffer) error) error {
	buffer := valueOf[openBuffer](id)
	buffer.Lock()
	defer buffer.Unlock()
	return work(&buffer.soft)
}

func withBoth(id, bufferID uintptr, work func(*nr.Receiver, *nr.SoftBuffer) error) C.int {
	return withReceiver(id, func(r *nr.Receiver) error {
		return withBuffer(bufferID, func(buffer *nr.SoftBuffer) error { return work(r, buffer) })
	})
}
