package speed_test

import (
	"slices"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/internal/speed"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// A baseline is worth comparing with only if it is an encoder.
func TestPlainEncoderGivesTheVectors(t *testing.T) {
	all := vectors.Cases()
	for _, name := range []string{"nr-bg2-z52", "ccsds-8160-7136", "beidou-200-100"} {
		v := all[slices.IndexFunc(all, func(v vectors.Case) bool { return v.Code == name })]
		c, err := catalog.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		plain, err := speed.NewPlain(c)
		if err != nil {
			t.Fatal(err)
		}
		var message []byte
		for _, symbol := range oracle.Unpack(v.Message, v.K, c.Field().Bits()) {
			message = append(message, byte(symbol))
		}
		codeword, symbols := make([]byte, v.N), make([]uint32, v.N)
		plain.Encode(codeword, message)
		for i, symbol := range codeword {
			symbols[i] = uint32(symbol)
		}
		if !v.Matches(oracle.Pack(symbols, c.Field().Bits())) {
			t.Errorf("%s: wrong codeword", name)
		}
	}
}
