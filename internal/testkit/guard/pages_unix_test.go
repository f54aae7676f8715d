//go:build unix

package guard

import (
	"bytes"
	"os"
	"runtime/debug"
	"testing"
	"unsafe"
)

// faults reports whether writing the byte at an offset from the buffer's start faults.
//
//go:nocheckptr
func faults(buffer []byte, offset int) (faulted bool) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() { faulted = recover() != nil }()
	*(*byte)(unsafe.Add(unsafe.Pointer(&buffer[0]), offset)) = 1
	return false
}

func TestOneByteTooFarFaults(t *testing.T) {
	for _, size := range []int{1, 100, os.Getpagesize(), os.Getpagesize() + 1} {
		region, data := New(t, size), bytes.Repeat([]byte{7}, size)
		for _, edge := range Edges() {
			buffer := region.Copy(edge, data)
			if !bytes.Equal(buffer, data) || cap(buffer) != size {
				t.Errorf("%s of %d: wrong contents, or capacity %d", edge, size, cap(buffer))
			}
			if faults(buffer, 0) || faults(buffer, size-1) {
				t.Errorf("%s of %d: the buffer itself faults", edge, size)
			}
			if outside := map[Edge]int{Head: -1, Tail: size}[edge]; !faults(buffer, outside) {
				t.Errorf("%s of %d: byte %d is accessible", edge, size, outside)
			}
		}
	}
}
