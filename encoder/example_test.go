package encoder_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
)

// The parity of a single one is the first row of the standard's generator.
func Example() {
	c, err := catalog.Lookup("ccsds-128-64")
	if err != nil {
		log.Fatal(err)
	}
	enc, err := encoder.New(c)
	if err != nil {
		log.Fatal(err)
	}
	codeword := make([]byte, c.CodewordBytes())
	if err := enc.Encode(codeword, []byte{0x80, 0, 0, 0, 0, 0, 0, 0}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", codeword)
	// Output: 80000000000000000e69166bef4c0bc2
}

func ExampleEncoder_EncodeBatch() {
	hamming, err := code.FromRows(7, [][]int{{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}})
	if err != nil {
		log.Fatal(err)
	}
	enc, err := encoder.New(hamming)
	if err != nil {
		log.Fatal(err)
	}
	messages := []byte{0b1000_0000, 0b0001_0000} // two frames of 4 bits
	codewords := make([]byte, 2*hamming.CodewordBytes())
	if err := enc.EncodeBatch(codewords, messages); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%08b\n", codewords)
	// Output: [10001100 00011110]
}

func ExampleEncoder_Program() {
	c, err := code.FromShifts(5, [][]int{{2, 1, 0}})
	if err != nil {
		log.Fatal(err)
	}
	enc, err := encoder.New(c, encoder.WithMethod(encoder.Iterative), encoder.WithLayout(encoder.Word))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(enc.Program())
	// Output:
	// # method iterative, layout word
	// # blocks of 5 symbols of GF(2)
	// v1 = in[0:5]
	// v2 = in[5:10]
	// v3 = v1<<2 ^ v2<<1
	// out[0:5] = v1
	// out[5:10] = v2
	// out[10:15] = v3
}

func ExamplePackBits() {
	packed, bits := make([]byte, 2), make([]byte, 9)
	if err := encoder.PackBits(packed, []byte{1, 1, 0, 0, 0, 0, 1, 0, 1}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%08b\n", packed)
	if err := encoder.UnpackBits(bits, packed); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d\n", bits)
	if err := encoder.ReverseBits(packed, packed); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%08b\n", packed)
	// Output:
	// [11000010 10000000]
	// [1 1 0 0 0 0 1 0 1]
	// [01000011 00000001]
}
