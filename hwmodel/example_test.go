package hwmodel_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/hwmodel"
)

func Example() {
	c, err := catalog.Lookup("ccsds-2048-1024")
	if err != nil {
		log.Fatal(err)
	}
	model, err := hwmodel.New(c, hwmodel.RCE)
	if err != nil {
		log.Fatal(err)
	}
	cost := model.Cost()
	fmt.Println(cost.Clocks, "clocks,", cost.AccumulatorFlipFlops, "accumulator flip-flops")

	files, err := model.Verilog()
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range files {
		fmt.Println(file.Name)
	}
	// Output:
	// 2048 clocks, 1024 accumulator flip-flops
	// ldpc_ccsds_2048_1024_rce.v
	// ldpc_ccsds_2048_1024_rce_tb.v
	// ldpc_ccsds_2048_1024_rce_messages.hex
	// ldpc_ccsds_2048_1024_rce_codewords.hex
	// ldpc_ccsds_2048_1024_rce_handshake.hex
}

func ExampleMachine_Step() {
	c, err := fiveBitCode() // a (10,5) code whose parity is the message times 1+x+x³
	if err != nil {
		log.Fatal(err)
	}
	model, err := hwmodel.New(c, hwmodel.SRAA)
	if err != nil {
		log.Fatal(err)
	}
	machine := model.Start()
	for _, bit := range []byte{1, 0, 1} {
		machine.Step(hwmodel.Input{Valid: true, Data: []byte{bit}, Ready: true})
		registers := machine.Registers()
		fmt.Println(registers[0].Name, registers[0], registers[1].Name, registers[1])
	}
	// Output:
	// acc_0 11010 circulant_0 01101
	// acc_0 11010 circulant_0 10110
	// acc_0 01100 circulant_0 01011
}
