package main

import (
	"strings"
	"testing"
)

func TestNonSystematic(t *testing.T) {
	const (
		small = " rs-gft:q=7,n=7,m=3 --format bits --non-systematic"
		word  = "1010011000010001110101100101001011001100001100101"
	)
	message := strings.Repeat("100", 10)
	run(t, message, "encode"+small).prints(word)
	run(t, word, "extract"+small).prints(message)
	run(t, "0"+word[1:], "extract"+small).fails(1, "frame 0 is not a codeword")

	data := randomData(30000)
	coded := run(t, data, "encode rs-gft:q=63,n=7,m=3 --non-systematic --pad --jobs 2 --tier generic").ok()
	if run(t, coded, "extract rs-gft:q=63,n=7,m=3 --non-systematic --length 30000").ok() != data {
		t.Error("the data did not come back")
	}

	run(t, message, "encode"+small+" --parity-only").fails(2, "non-systematic", "parity-only")
	run(t, message, "encode"+small+" --method dense").fails(2, "no methods")
	for _, command := range []string{"encode", "extract"} {
		run(t, "", command+" wifi-648-324 --non-systematic").fails(2, "such as rs-gft", "circulant size 27")
	}
}
