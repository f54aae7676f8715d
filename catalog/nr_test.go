package catalog

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
)

// The sizes are worked out from clauses 5.2.2 and 7.2.2, on both sides of each threshold.
func TestNRSpecPicksGraphAndLifting(t *testing.T) {
	for _, want := range []struct{ k, n, graph, z, end int }{
		{500, 1000, 2, 64, 1268},
		{1, 9, 2, 2, 29},
		{192, 300, 2, 32, 492},
		{193, 300, 2, 26, 419},
		{292, 300, 2, 40, 488},
		{293, 300, 1, 14, 343},
		{560, 1000, 2, 72, 1304},
		{561, 1000, 2, 64, 1207},
		{640, 1000, 2, 72, 1224},
		{670, 1000, 2, 72, 1194},
		{671, 1000, 1, 32, 1097},
		{3824, 8000, 2, 384, 8784},
		{3825, 8000, 1, 176, 8399},
		{3840, 15360, 2, 384, 16128},
		{8448, 25344, 1, 384, 26112},
	} {
		c, err := NR(want.k, want.n)
		if err != nil {
			t.Fatal(err)
		}
		message, columns := map[int]int{1: 22, 2: 10}[want.graph]*want.z, map[int]int{1: 68, 2: 52}[want.graph]*want.z
		if c.K() != want.k || c.N() != want.n || c.Z() != want.z || c.Columns() != columns ||
			!slices.Equal(c.Shortened(), code.Range(want.k, message)) ||
			!slices.Equal(c.Transmitted(), append(code.Range(2*want.z, want.k), code.Range(message, want.end)...)) {
			t.Errorf("%s: got (%d,%d) with z = %d and %d columns, want %+v", c.Name(), c.N(), c.K(), c.Z(), c.Columns(), want)
		}
	}
}

func TestNRSpecRefusesWhatOneBlockCannotHold(t *testing.T) {
	for text, want := range map[string]string{
		"nr:k=0,n=10":       "k must be from 1 to 8448",
		"nr:k=8449,n=20000": "k must be from 1 to 8448",
		"nr:k=500,n=500":    "n must be more than k",
		"nr:k=500,n=3061":   "nr-bg2-z64 has only 3060 bits",
		"nr:k=4000,n=16000": "blocks hold 3840 bits; lower k to that, or n to 12000",
		"nr:k=500":          "n is missing",
	} {
		if _, err := Lookup(text); !errors.Is(err, code.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
