package wifi_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/wifi"
)

func Example() {
	enc, err := wifi.New()
	if err != nil {
		log.Fatal(err)
	}
	payload := make([]byte, 2+100) // the SERVICE field and 100 bytes, scrambled
	p := wifi.Params{Rate: wifi.Rate34, Ncbps: 208, Npld: 8 * len(payload)}
	layout, err := p.Layout()
	if err != nil {
		log.Fatal(err)
	}
	coded := make([]byte, (layout.Navbits+7)/8)
	if err := enc.Encode(coded, payload, p); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", layout)
	// Output: {Ncw:1 L:1944 K:1458 Nshrt:642 Npunc:54 Nrep:0 Navbits:1248 ExtraSymbol:false}
}
