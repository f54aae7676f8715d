package circ_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/circ"
)

func ExampleRing_Inverse() {
	ring, err := circ.NewRing(7)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ring.Inverse(ring.Poly(0, 1, 2)))
	fmt.Println(ring.Inverse(ring.Poly(0, 1, 3))) // a factor of x^7+1
	// Output:
	// 1+x^2+x^3+x^5+x^6 true
	// 0 false
}

// The degree of a column's divisor is the number of message bits in that block.
func ExampleMatrix_Echelon() {
	ring, err := circ.NewRing(7)
	if err != nil {
		log.Fatal(err)
	}
	h, err := ring.Matrix([][]circ.Poly{
		{ring.Poly(0), ring.Poly(0), ring.Poly(0)},
		{ring.Poly(0), ring.Poly(1), ring.Poly(2)},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, pivot := range h.Echelon() {
		fmt.Println(pivot.Divisor)
	}
	fmt.Println("rank", h.Rank())
	// Output:
	// 1+x^7
	// 1+x
	// 1
	// rank 13
}
