package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/gf2m"
)

// standard is a built-in code, built on first use.
type standard struct {
	Entry
	code func() (*code.Code, error)
}

// builder makes a code, given the option that names it.
type builder func(name code.Option) (*code.Code, error)

// newStandard names a code "family-variant".
func newStandard(family, variant, description string, n, k int, build builder) standard {
	name := family + "-" + variant
	return standard{
		Entry{Name: name, Family: family, Description: description, N: n, K: k},
		sync.OnceValues(func() (*code.Code, error) { return build(code.WithName(name)) }),
	}
}

func sizes(n, k int) string { return fmt.Sprintf("%d-%d", n, k) }

var standards = sync.OnceValue(loadStandards)

func loadStandards() []standard {
	return slices.Concat(
		ar4jaCodes(),
		c2Codes(),
		plainCodes("ccsds", "ccsds-tc", "CCSDS telecommand, rate %s"),
		nrCodes(),
		dvbCodes(),
		atscCodes(),
		plainCodes("wifi", "wifi", "Wi-Fi (IEEE 802.11n), rate %s"),
		plainCodes("wigig", "wigig", "WiGig (IEEE 802.11ad, 60 GHz), rate %s"),
		wimaxCodes(),
		plainCodes("docsis", "docsis", "DOCSIS 3.1 upstream, %s"),
		plainCodes("epon", "epon", "25G and 50G EPON (IEEE 802.3ca) mother code, rate %s"),
		beidouCodes(),
		listedCodes("gps", "GPS L1C CNAV-2 %s"),
		listedCodes("navic", "NavIC (IRNSS) L1 %s"),
		listedCodes("ft8", "Amateur radio, %s"),
	)
}

func byLength(codes []standard) []standard {
	slices.SortStableFunc(codes, func(a, b standard) int { return cmp.Compare(a.N, b.N) })
	return codes
}

// plainCodes serves the families whose tables are H as it stands. The
// description is a format for the label.
func plainCodes(family, file, description string) []standard {
	var codes []standard
	for _, t := range readTables(file) {
		z, blockColumns := t.numbers[0], t.width()
		n, k := blockColumns*z, (blockColumns-t.height())*z
		codes = append(codes, newStandard(family, sizes(n, k), fmt.Sprintf(description, t.title()), n, k,
			func(name code.Option) (*code.Code, error) { return code.FromStructure(t.structure(z), name) }))
	}
	return codes
}

// listedCodes is plainCodes for tables that list the columns of each check.
func listedCodes(family, description string) []standard {
	var codes []standard
	for _, t := range readTables(family) {
		n, k := t.numbers[0], t.numbers[1]
		codes = append(codes, newStandard(family, sizes(n, k), fmt.Sprintf(description, t.title()), n, k,
			func(name code.Option) (*code.Code, error) { return code.FromEntries(n-k, n, t.entries(), name) }))
	}
	return codes
}

func wimaxCodes() []standard {
	const blockColumns, tableZ = 24, 96
	var codes []standard
	for _, t := range readTables("wimax") {
		letter := strings.ToLower(strings.TrimLeft(t.label, "0123456789/"))
		for z := 24; z <= tableZ; z += 4 {
			n, k := blockColumns*z, (blockColumns-t.height())*z
			codes = append(codes, newStandard("wimax", sizes(n, k)+letter, "WiMAX (IEEE 802.16e), rate "+t.label, n, k,
				func(name code.Option) (*code.Code, error) {
					if t.label == "2/3A" { // the one rate that wraps its shifts instead of scaling them
						return code.FromStructure(t.structure(z), name)
					}
					return code.FromStructure(t.scaledStructure(z, func(shift int) int { return shift * z / tableZ }), name)
				}))
		}
	}
	return byLength(codes)
}

func beidouCodes() []standard {
	const polynomial = 0b1000011
	var codes []standard
	for _, t := range readTables("beidou") {
		n, k := t.numbers[0], t.numbers[1]
		description := "BeiDou " + t.title() + ", over GF(64)"
		codes = append(codes, newStandard("beidou", sizes(n, k), description, n, k, func(name code.Option) (*code.Code, error) {
			field, err := gf2m.FromPolynomial(polynomial)
			if err != nil {
				return nil, err
			}
			return code.FromEntries(n-k, n, t.entries(), name, code.WithField(field))
		}))
	}
	return codes
}
