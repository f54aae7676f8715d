package catalog_test

import (
	"fmt"
	"log"

	"github.com/qcldpc/qcldpc/catalog"
)

func ExampleLookup() {
	for _, name := range []string{"DVBS2-64800-32400", "rs-qc:rho=32,gamma=10,q=32", "nr_bg1_z384"} {
		c, err := catalog.Lookup(name)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(c.Name(), c.N(), c.K())
	}
	// Output:
	// dvbs2-64800-32400 64800 32400
	// rs-qc:q=32,gamma=10,rho=32 992 802
	// unknown code "nr_bg1_z384"; did you mean nr-bg1-z384?
}

func ExampleList() {
	for _, e := range catalog.List() {
		if e.Family == "wifi" && e.N == 1944 {
			fmt.Println(e.Name, e.Description)
		}
	}
	// Output:
	// wifi-1944-972 Wi-Fi (IEEE 802.11n), rate 1/2
	// wifi-1944-1296 Wi-Fi (IEEE 802.11n), rate 2/3
	// wifi-1944-1458 Wi-Fi (IEEE 802.11n), rate 3/4
	// wifi-1944-1620 Wi-Fi (IEEE 802.11n), rate 5/6
}

func ExamplePEG() {
	// Three columns of degree 2 for every one of degree 4, over GF(16).
	c, err := catalog.PEG(96, 48, []catalog.DegreeShare{{Degree: 2, Share: 3}, {Degree: 4, Share: 1}}, 16, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Name(), c.Field())
	// Output: peg:n=96,m=48,dv=2x72+4x24,q=16,seed=1 GF(16)
}
