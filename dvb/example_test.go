package dvb_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/dvb"
)

func Example() {
	enc, err := dvb.New("dvbs2-64800-32400", dvb.QPSK)
	if err != nil {
		log.Fatal(err)
	}
	baseband, coded := make([]byte, enc.FrameBytes()), make([]byte, enc.CodedBytes())
	if err := enc.Encode(coded, baseband); err != nil {
		log.Fatal(err)
	}
	// A frame of zeros shows the scrambler's sequence.
	fmt.Printf("%d bits became %d, starting %x\n", enc.FrameBits(), enc.CodedBits(), coded[:8])
	// Output: 32208 bits became 64800, starting 03f6083430b8a393
}

func ExampleModulations() {
	fmt.Println(dvb.Modulations("dvbs2-16200-9720"))
	// Output: [none qpsk 8psk 16apsk] <nil>
}
