package catalog

import (
	"fmt"
	"slices"

	"github.com/qcldpc/qcldpc/code"
)

// groupBits is the circulant size of DVB and ATSC.
const groupBits = 360

var frameNames = map[int]string{64800: "normal", 32400: "medium", 16200: "short"}

// dvbCodes follows section 5.3.2 of ETSI EN 302 307-1, as S2X and T2 do.
func dvbCodes() []standard {
	s2, s2x, t2 := readTables("dvbs2"), readTables("dvbs2x"), readTables("dvbt2")
	for i, t := range t2 {
		if t.body == "" {
			t2[i].body = withSizes(s2, t)[0].body
		}
	}
	return slices.Concat(frameCodes("dvbs2", "DVB-S2", s2), frameCodes("dvbs2x", "DVB-S2X", s2x),
		veryLowSNRCodes(slices.Concat(s2x, s2)), frameCodes("dvbt2", "DVB-T2", t2))
}

// withSizes returns the tables whose n and k are those of like.
func withSizes(tables []table, like table) []table {
	return slices.DeleteFunc(slices.Clone(tables), func(t table) bool { return !slices.Equal(t.numbers[:2], like.numbers[:2]) })
}

// frameCodes tells codes of the same sizes apart by a letter.
func frameCodes(family, title string, tables []table) []standard {
	var codes []standard
	for i, t := range tables {
		n, k := t.numbers[0], t.numbers[1]
		variant := sizes(n, k)
		if len(withSizes(tables, t)) > 1 {
			variant += string(rune('a' + len(withSizes(tables[:i], t))))
		}
		description := fmt.Sprintf("%s %s frame, rate %s", title, frameNames[n], t.label)
		codes = append(codes, newStandard(family, variant, description, n, k,
			func(name code.Option) (*code.Code, error) { return code.FromStructure(t.staircase(), name) }))
	}
	return codes
}

func veryLowSNRCodes(mothers []table) []standard {
	var codes []standard
	for _, t := range readTables("dvbs2x-vlsnr") {
		mother := withSizes(mothers, t)[0]
		columns, message, shortened, period, punctured := t.numbers[0], t.numbers[1], t.numbers[2], t.numbers[3], t.numbers[4]
		n, k := columns-shortened-punctured, message-shortened
		description := fmt.Sprintf("DVB-S2X VL-SNR %s frame, rate %s", frameNames[columns], t.label)
		codes = append(codes, newStandard("dvbs2x", sizes(n, k), description, n, k, func(name code.Option) (*code.Code, error) {
			unsent := make([]int, punctured)
			for i := range unsent {
				unsent[i] = message + i*period
			}
			return code.FromStructure(mother.staircase(), name, code.WithShortened(code.Range(0, shortened)), code.WithPunctured(unsent))
		}))
	}
	return codes
}

// staircase reads a table of addresses whose heading starts with n and k.
func (t table) staircase() code.Structure {
	n, k := t.numbers[0], t.numbers[1]
	s := code.Structure{Z: groupBits, BlockRows: (n - k) / groupBits, BlockColumns: k / groupBits, Staircase: true}
	for group, checks := range t.lines() {
		for _, x := range checks {
			s.Circulants = append(s.Circulants, addressed(group, x.index, s.BlockRows))
		}
	}
	return s
}

// addressed returns the circulant that puts bit i of a group in check x+iq, which
// is row x/q+i of block row x mod q.
func addressed(group, x, q int) code.Circulant {
	return code.Circulant{Row: x % q, Column: group, Shift: (groupBits - x/q) % groupBits, Value: 1}
}
