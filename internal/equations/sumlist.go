package equations

import (
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/asm"
	"github.com/qcldpc/qcldpc/internal/linear"
	"github.com/qcldpc/qcldpc/internal/tanner"
)

// sumList is sums of slots, as the kernels take them.
type sumList struct {
	field *gf2m.Field
	tier  asm.Tier
	size  int           // of a slot
	maps  []asm.ByteMap // nil over GF(2)
	calls [][]uint32
	op    []uint32
}

// newSumList has slots of whole vectors that cover a width, or else keep within a size.
func newSumList(f *gf2m.Field, width, size int) *sumList {
	l, vectors := &sumList{field: f}, asm.MaxSumVectors
	if f.Bits() > 1 {
		l.maps, vectors = linear.Multipliers(f), asm.MaxMulVectors
	}
	l.tier, _ = asm.Default() // Generic, on an error
	vector := l.tier.VectorBytes()
	l.size = vector * max(min((width-1)/vector+1, size/vector, vectors), 1)
	return l
}

// add makes a slot the scaled sum of the edges' slots, other than itself.
func (l *sumList) add(result uint32, edges []tanner.Edge, slots []uint32, scale gf2m.Element) {
	const callWords = 1 << 11 // assembly cannot be preempted
	size := uint32(l.size)
	op := l.op[:0]
	op = append(op, 0, result*size, result*size)
	for _, e := range edges {
		slot := slots[e.Column]
		if slot == 0 || slot == result {
			continue
		}
		op[0]++
		if op = append(op, slot*size); l.maps != nil {
			op = append(op, uint32(l.field.Mul(e.Value, scale)))
		}
	}
	if l.op = op; op[0] == 0 {
		return // the slot stays zero
	}
	if last := len(l.calls) - 1; last < 0 || len(l.calls[last])+len(op) > callWords {
		l.calls = append(l.calls, make([]uint32, 0, callWords))
	}
	l.calls[len(l.calls)-1] = append(l.calls[len(l.calls)-1], op...)
}

func (l *sumList) run(memory []byte) {
	for _, ops := range l.calls {
		if l.maps == nil {
			l.tier.Sum(memory, memory, ops, l.size)
		} else {
			l.tier.MulSum(memory, memory, ops, l.size, l.maps)
		}
	}
}
