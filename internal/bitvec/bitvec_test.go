package bitvec

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestCopyEqualsABitLoop(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for n := range 400 {
		for offsets := range 100 {
			from, to := offsets/10, offsets%10
			src, got := make([]byte, Bytes(from+n)), make([]byte, Bytes(to+n))
			_, _ = random.Read(src)
			_, _ = random.Read(got)
			want := bytes.Clone(got)
			for i := range n {
				if Get(want, to+i) != Get(src, from+i) {
					Flip(want, to+i)
				}
			}
			if Copy(got, to, src, from, n); !bytes.Equal(got, want) {
				t.Fatalf("%d bits from %d to %d: got %x, want %x", n, from, to, got, want)
			}
		}
	}
}

func TestIsZeroSeesEveryBit(t *testing.T) {
	v := make([]byte, 19)
	for i := range 8 * len(v) {
		before := IsZero(v)
		Flip(v, i)
		if !before || IsZero(v) {
			t.Fatalf("bit %d", i)
		}
		Flip(v, i)
	}
}
