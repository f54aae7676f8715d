package code_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/code"
)

// The third row is the sum of the first two, and the last two columns are equal.
func ExampleFromRows() {
	c, err := code.FromRows(5, [][]int{{0, 2, 3, 4}, {1, 2}, {0, 1, 3, 4}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("rank", c.Rank(), "message in", c.MessagePositions())
	// Output: rank 2 message in [0 1 3]
}

// Tanner's (155, 64) code has two redundant checks.
func ExampleFromShifts() {
	c, err := code.FromShifts(31, [][]int{{1, 2, 4, 8, 16}, {5, 10, 20, 9, 18}, {25, 19, 7, 14, 28}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.N(), c.K(), "girth", c.Girth())
	// Output: 155 64 girth 8
}

// The first message bit is never sent, and is solved for.
func ExampleCode_Extract() {
	c, err := code.FromRows(7, [][]int{{0, 1, 3, 4}, {0, 2, 3, 5}, {1, 2, 3, 6}}, code.WithPunctured([]int{0}))
	if err != nil {
		log.Fatal(err)
	}
	message, received := make([]byte, c.MessageBytes()), []byte{0b000110_00}
	if err := c.Extract(message, received); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%08b %v\n", message, c.Check(received))
	// Output: [10000000] <nil>
}
