package ccsds_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/ccsds"
)

func ExampleCADUEncoder() {
	enc, err := ccsds.NewCADUEncoder("ccsds-2048-1024", ccsds.R255)
	if err != nil {
		log.Fatal(err)
	}
	transferFrame, cadu := make([]byte, enc.FrameBytes()), make([]byte, enc.UnitBytes())
	if err := enc.Encode(cadu, transferFrame); err != nil {
		log.Fatal(err)
	}
	// After the marker, a frame of zeros shows the randomizer's sequence.
	fmt.Printf("%d bytes: %x %x\n", len(cadu), cadu[:8], cadu[8:16])
	// Output: 264 bytes: 034776c7272895b0 ff480ec09a0d70bc
}

func ExampleCLTUEncoder() {
	enc, err := ccsds.NewCLTUEncoder("ccsds-128-64", ccsds.TailB4)
	if err != nil {
		log.Fatal(err)
	}
	data := make([]byte, 8)
	cltu := make([]byte, enc.UnitBytes(len(data)))
	if err := enc.Encode(cltu, data); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d bytes: %x %x ... %x\n", len(cltu), cltu[:8], cltu[8:16], cltu[24:])
	// Output: 40 bytes: 034776c7272895b0 ff399e5a68e906f5 ... 55555556aaaaaaaa5555555555555555
}
