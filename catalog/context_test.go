package catalog

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"

	"github.com/qcldpc/qcldpc/code"
)

func TestLookupContextTakesOptions(t *testing.T) {
	for _, name := range []string{"wifi-648-324", "nr:k=500,n=1000", "ar3a:t=16", "masked:q=128", "product:first=eg:s=2,second=pg:s=2"} {
		plain, err := Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		want, wantErr := plain.With(code.WithPunctured([]int{3}), code.WithShortened([]int{1}))
		got, gotErr := LookupContext(t.Context(), name, code.WithPunctured([]int{3}), code.WithShortened([]int{1}))
		h, err := LookupMatrix(t.Context(), name)
		if err := errors.Join(wantErr, gotErr, err); err != nil {
			t.Fatal(err)
		}
		if got.Name() != want.Name() || got.N() != want.N() || !slices.Equal(got.MessagePositions(), want.MessagePositions()) || h.Columns() != want.Columns() {
			t.Errorf("%s: another code than With gives", name)
		}
	}
}

func TestLookupMatrixNeedsNoRank(t *testing.T) {
	const name = "rs-perm:q=16,gamma=4,rho=16"
	if _, err := LookupContext(t.Context(), name, code.WithMemoryLimit(1)); !errors.Is(err, code.ErrTooLarge) {
		t.Errorf("positions in one byte: %v", err)
	}
	if h, err := LookupMatrix(t.Context(), name, code.WithMemoryLimit(1)); err != nil || h.Rows() != 64 {
		t.Errorf("H alone: %v", err)
	}
}

// The bubble fails the test if a construction is left waiting.
func TestConstructionsStop(t *testing.T) {
	for _, name := range []string{"peg:n=100000,m=50000", "rs-perm:q=1024,gamma=32,rho=1024", "ar4a:t=65536", "nb-cycle:q=64,l=7,k=12,h1=6", "masked:q=512"} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			if c, err := LookupContext(ctx, name, code.WithProgress(func(code.Progress) { cancel() })); c != nil || !errors.Is(err, context.Canceled) {
				t.Errorf("%s: %v", name, err)
			}
		})
	}
}
