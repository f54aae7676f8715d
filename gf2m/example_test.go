package gf2m_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/gf2m"
)

func ExampleFromPolynomial() {
	aes, err := gf2m.FromPolynomial(0x11B)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v %#x %#x\n", aes, aes.Mul(0x57, 0x83), aes.Inv(0x53))
	// Output: GF(256) 0xc1 0xca
}

// A word of the Hamming code is zero on one whole class of frequencies.
func ExampleField_Fourier() {
	f, err := gf2m.New(3)
	if err != nil {
		log.Fatal(err)
	}
	spectrum, err := f.Fourier([]gf2m.Element{1, 1, 0, 1, 0, 0, 0})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(spectrum)
	fmt.Println(f.InverseFourier(spectrum))
	// Output:
	// [1 2 4 0 6 0 0]
	// [1 1 0 1 0 0 0] <nil>
}

func ExampleConjugacyClasses() {
	fmt.Println(gf2m.ConjugacyClasses(15))
	// Output: [[0] [1 2 4 8] [3 6 12 9] [5 10] [7 14 13 11]] <nil>
}
