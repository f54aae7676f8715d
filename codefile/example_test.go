package codefile_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

func ExampleOpen() {
	c, err := codefile.Open("testdata/version1.json")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.N(), c.K(), c.Field())
	// Output: 8 4 GF(8)
}

func ExampleRead() {
	pasted := strings.NewReader("H = [1 -1 0 -1; 0 2 -1 0];")
	f, err := codefile.Read(pasted, codefile.WithZ(27))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(f.Format, f.Code.N(), f.Code.K())
	fmt.Println(strings.Join(f.Assumptions, "\n"))
	// Output:
	// base 108 54
	// the numbers are shifts and z is 27, as given (--z)
	// shifts rotate the identity to the right (--shift)
	// the matrix is H, not a generator (--from-generator)
}

func ExampleWrite() {
	c, err := code.FromShifts(4, [][]int{{1, -1, 0}}, code.WithShortened([]int{0, 1}))
	if err != nil {
		log.Fatal(err)
	}
	warnings, err := codefile.Write(os.Stdout, c, codefile.QC)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(warnings[0])
	// Output:
	// 3 1 4
	//
	// 1 -1 0
	// the file leaves out the shortened positions; read it with --shorten 0-1, or use json
}
