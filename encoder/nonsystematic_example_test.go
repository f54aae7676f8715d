package encoder_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/encoder"
)

func ExampleNonSystematicEncoder() {
	c, err := catalog.Lookup("rs-gft:q=7,n=7,m=3")
	if err != nil {
		log.Fatal(err)
	}
	enc, err := encoder.NewNonSystematic(c)
	if err != nil {
		log.Fatal(err)
	}
	word, message := make([]byte, c.CodewordBytes()), make([]byte, c.MessageBytes())
	if err := enc.Encode(word, []byte{0x92, 0x49, 0x24, 0x90}); err != nil {
		log.Fatal(err)
	}
	if err := enc.Extract(message, word); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x %v %x\n", word, c.Check(word), message)
	// Output: a611d652cc3280 <nil> 92492490
}
