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
	return slices.Concat(ar4jaCodes(), c2Codes(), telecommandCodes(), nrCodes(), dvbs2Codes(), wifiCodes(), wimaxCodes(), beidouCodes())
}

// nrCodes follows 3GPP TS 38.212, section 5.3.2.
func nrCodes() []standard {
	const maxZ, unsent = 384, 2 // the first two block columns are never sent
	messageBlocks := map[string]int{"bg1": 22, "bg2": 10}
	byGraph := map[string][]standard{}
	for _, t := range readTables("nr") {
		k := messageBlocks[t.label]
		n := k + t.height() - unsent
		for z := t.numbers[0]; z <= maxZ; z *= 2 {
			description := fmt.Sprintf("5G NR base graph %s, lifting size %d", strings.TrimPrefix(t.label, "bg"), z)
			byGraph[t.label] = append(byGraph[t.label], newStandard("nr", fmt.Sprintf("%s-z%d", t.label, z), description, n*z, k*z,
				func(name code.Option) (*code.Code, error) {
					return code.FromStructure(t.structure(z), name, code.WithPunctured(code.Range(0, unsent*z)))
				}))
		}
	}
	return slices.Concat(byLength(byGraph["bg1"]), byLength(byGraph["bg2"]))
}

func byLength(codes []standard) []standard {
	slices.SortStableFunc(codes, func(a, b standard) int { return cmp.Compare(a.N, b.N) })
	return codes
}

// dvbs2Codes follows ETSI EN 302 307-1, section 5.3.2.
func dvbs2Codes() []standard {
	const z = 360
	frames := map[int]string{64800: "normal", 16200: "short"}
	var codes []standard
	for _, t := range readTables("dvbs2") {
		n, k := t.numbers[0], t.numbers[1]
		description := fmt.Sprintf("DVB-S2 %s frame, rate %s", frames[n], t.label)
		codes = append(codes, newStandard("dvbs2", sizes(n, k), description, n, k, func(name code.Option) (*code.Code, error) {
			q := (n - k) / z
			s := code.Structure{Z: z, BlockRows: q, BlockColumns: k / z, Staircase: true}
			for group, checks := range t.lines() {
				// Bit i of the group is in check x+iq, which is row x/q+i of block row x mod q.
				for _, x := range checks {
					s.Circulants = append(s.Circulants, code.Circulant{Row: x.index % q, Column: group, Shift: (z - x.index/q) % z, Value: 1})
				}
			}
			return code.FromStructure(s, name)
		}))
	}
	return codes
}

// plainCodes serves the families whose tables are H as it stands. The
// description is a format for the rate.
func plainCodes(family, file, description string, blockColumns int) []standard {
	var codes []standard
	for _, t := range readTables(file) {
		z := t.numbers[0]
		n, k := blockColumns*z, (blockColumns-t.height())*z
		codes = append(codes, newStandard(family, sizes(n, k), fmt.Sprintf(description, t.label), n, k,
			func(name code.Option) (*code.Code, error) { return code.FromStructure(t.structure(z), name) }))
	}
	return codes
}

func wifiCodes() []standard { return plainCodes("wifi", "wifi", "Wi-Fi (IEEE 802.11n), rate %s", 24) }

func telecommandCodes() []standard {
	return plainCodes("ccsds", "ccsds-tc", "CCSDS telecommand, rate %s", 8)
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
		description := "BeiDou " + strings.ReplaceAll(t.label, "_", " ") + ", over GF(64)"
		codes = append(codes, newStandard("beidou", sizes(n, k), description, n, k, func(name code.Option) (*code.Code, error) {
			field, err := gf2m.FromPolynomial(polynomial)
			if err != nil {
				return nil, err
			}
			var entries []code.Entry
			for row, cells := range t.lines() {
				for _, c := range cells {
					entries = append(entries, code.Entry{Row: row, Column: c.index, Value: gf2m.Element(c.value)})
				}
			}
			return code.FromEntries(n-k, n, entries, name, code.WithField(field))
		}))
	}
	return codes
}
