package nr_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/nr"
)

func Example() {
	enc, err := nr.New()
	if err != nil {
		log.Fatal(err)
	}
	transportBlock := []byte("5G!")
	p := nr.Params{TBS: 24, Graph: nr.ChooseGraph(24, 0.3), Qm: 2, Layers: 1, G: 80}
	coded := make([]byte, (p.G+7)/8)
	for _, p.RV = range []int{0, 2} {
		if err := enc.Encode(coded, transportBlock, p); err != nil {
			log.Fatal(err)
		}
		fmt.Printf("rv %d: %x\n", p.RV, coded)
	}
	// Output:
	// rv 0: a480281e961e36769723
	// rv 2: 0a2f069006ffda801c6d
}

func ExampleSegment() {
	s, err := nr.Segment(303240, nr.BG1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", s)
	// Output: {B:303264 C:36 L:24 KPrime:8448 K:8448 Z:384 N:25344}
}

// This resends only the second of two code blocks.
func ExampleEncoder_EncodeBlock() {
	enc, err := nr.New()
	if err != nil {
		log.Fatal(err)
	}
	p := nr.Params{TBS: 8456, Graph: nr.BG1, RV: 2, Qm: 6, Layers: 2, G: 14100}
	transportBlock := make([]byte, p.TBS/8)
	second, err := p.Block(1)
	if err != nil {
		log.Fatal(err)
	}
	size := (second.KPrime + 7) / 8
	blocks := make([]byte, 2*size)
	if err := enc.Split(blocks, transportBlock, p.TBS, p.Graph); err != nil {
		log.Fatal(err)
	}
	coded := make([]byte, (second.E+7)/8)
	if err := enc.EncodeBlock(coded, blocks[size:], second); err != nil {
		log.Fatal(err)
	}
	fmt.Println(second.KPrime, "bits in,", second.E, "out")
	// Output: 4264 bits in, 7056 out
}

func ExampleReceiver() {
	enc, err := nr.New()
	if err != nil {
		log.Fatal(err)
	}
	receiver, err := nr.NewReceiver(20)
	if err != nil {
		log.Fatal(err)
	}
	var buffer nr.SoftBuffer
	block := make([]byte, 5)
	// No one transmission has as many bits as the block and its CRC.
	for _, rv := range []int{0, 2, 3} {
		p := nr.Params{TBS: 40, Graph: nr.BG2, RV: rv, Qm: 2, Layers: 1, G: 48}
		coded, llr := make([]byte, p.G/8), make([]float32, p.G)
		if err := enc.Encode(coded, []byte("hello"), p); err != nil {
			log.Fatal(err)
		}
		for i := range llr {
			llr[i] = 5 - 10*float32(coded[i/8]>>(7-i%8)&1)
		}
		if err := receiver.Combine(&buffer, llr, p); err != nil {
			log.Fatal(err)
		}
		if err := receiver.Decode(block, &buffer); err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Printf("%s\n", block)
		break
	}
	// Output:
	// a CRC failed
	// hello
}
