package decoder_test

import (
	"context"
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/encoder"
)

func ExampleDecoder_Decode() {
	c, err := catalog.Lookup("ccsds-128-64")
	if err != nil {
		log.Fatal(err)
	}
	enc, err := encoder.New(c)
	if err != nil {
		log.Fatal(err)
	}
	codeword := make([]byte, c.CodewordBytes())
	if err := enc.Encode(codeword, []byte("Hi, Mars")); err != nil {
		log.Fatal(err)
	}
	codeword[0] ^= 0x21 // two bit errors

	llr := make([]float32, c.CodewordBits())
	for i := range llr {
		llr[i] = 3 // a 0, with odds of e³ to 1
		if codeword[i/8]<<(i%8)&0x80 != 0 {
			llr[i] = -3
		}
	}
	dec, err := decoder.New(c, decoder.WithSchedule(decoder.Layered))
	if err != nil {
		log.Fatal(err)
	}
	message := make([]byte, c.MessageBytes())
	if _, err := dec.Decode(message, llr); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("received %q, decoded %q\n", codeword[:8], message)
	// Output: received "ii, Mars", decoded "Hi, Mars"
}

func ExampleSimulation_Run() {
	c, err := catalog.Lookup("ccsds-128-64")
	if err != nil {
		log.Fatal(err)
	}
	simulation := decoder.Simulation{EbN0: []float64{0, 2}, FrameErrors: 50, Seed: 1}
	points, err := simulation.Run(context.Background(), c, decoder.WithIterations(20))
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range points {
		fmt.Printf("%g dB: frame error rate %.1f\n", p.EbN0, float64(p.FrameErrors)/float64(p.Frames))
	}
	// Output:
	// 0 dB: frame error rate 1.0
	// 2 dB: frame error rate 0.4
}
