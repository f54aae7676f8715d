// Package handle numbers the values that C holds. Unlike runtime/cgo's handles, a
// stale number is no panic, and a look-up takes three loads.
package handle

import (
	"sync"
	"sync/atomic"
)

// Table gives each value a number that is not 0 and is not used again until the
// numbers wrap round. The zero Table is empty, and it is safe for concurrent use.
type Table struct {
	slots atomic.Pointer[slots]

	changing sync.Mutex
	last     uintptr
	used     int
}

// slots has a power of two of them. A number's low bits are its place.
type slots []atomic.Pointer[entry]

type entry struct {
	id    uintptr
	value any
}

func (s slots) of(id uintptr) *atomic.Pointer[entry] { return &s[id&uintptr(len(s)-1)] }

// Get returns nil for a number that is not in use.
func (t *Table) Get(id uintptr) any {
	if s := t.slots.Load(); s != nil {
		if e := s.of(id).Load(); e != nil && e.id == id {
			return e.value
		}
	}
	return nil
}

// Add returns the number of a new value.
func (t *Table) Add(value any) uintptr {
	t.changing.Lock()
	defer t.changing.Unlock()
	s := t.roomy()
	t.last++
	for t.last == 0 || s.of(t.last).Load() != nil {
		t.last++
	}
	s.of(t.last).Store(&entry{t.last, value})
	t.used++
	return t.last
}

// roomy returns slots of which at least half are free. Numbers that had different
// places still do when the slots double.
func (t *Table) roomy() slots {
	var old slots
	if s := t.slots.Load(); s != nil {
		old = *s
	}
	if 2*t.used < len(old) {
		return old
	}
	grown := make(slots, max(2*len(old), 16))
	for i := range old {
		if e := old[i].Load(); e != nil {
			grown.of(e.id).Store(e)
		}
	}
	t.slots.Store(&grown)
	return grown
}

// Remove does nothing to a number that is not in use.
func (t *Table) Remove(id uintptr) {
	t.changing.Lock()
	defer t.changing.Unlock()
	if t.Get(id) != nil {
		t.slots.Load().of(id).Store(nil)
		t.used--
	}
}
