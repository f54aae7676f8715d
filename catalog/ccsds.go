package catalog

import (
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// ar4jaCodes follows CCSDS 131.0-B, section 7.4.
func ar4jaCodes() []standard {
	byNumber := map[string]map[int]table{"layout": {}, "permutations": {}}
	for _, t := range readTables("ccsds-ar4ja") {
		byNumber[t.label][t.numbers[0]] = t
	}
	var codes []standard
	for _, k := range []int{1024, 4096, 16384} {
		for _, blocks := range []int{2, 4, 8} {
			m := k / blocks
			n := k + 2*m // the third parity block is punctured
			description := fmt.Sprintf("CCSDS AR4JA, rate %d/%d", blocks/2, blocks/2+1)
			codes = append(codes, newStandard("ccsds", sizes(n, k), description, n, k, func(name code.Option) (*code.Code, error) {
				s := ar4jaStructure(byNumber["layout"][blocks], byNumber["permutations"][m], blocks, m)
				return code.FromStructure(s, name, code.WithPunctured(code.Range(n, n+m)))
			}))
		}
	}
	return codes
}

// ar4jaStructure splits each m×m permutation into its four circulants.
func ar4jaStructure(layout, permutations table, messageBlocks, m int) code.Structure {
	const split, parityBlocks = 4, 3
	s := code.Structure{Z: m / split, BlockRows: split * parityBlocks, BlockColumns: split * (messageBlocks + parityBlocks)}
	quarters := permutations.lines()
	for row, blocks := range layout.lines() {
		for j, quarter := range quarters {
			for _, block := range blocks {
				c := quarter[block.value]
				s.Circulants = append(s.Circulants,
					code.Circulant{Row: split*row + j, Column: split*block.index + c.index, Shift: c.value % s.Z, Value: 1})
			}
		}
	}
	return s
}

// c2Codes follows CCSDS 131.0-B, section 7.3. H has rank 1020 and so allows
// four parities for each message; two extra checks pick the standard's.
func c2Codes() []standard {
	const z = 511
	tables := readTables("ccsds-c2")
	shifts, sums := tables[0], tables[1]
	build := func(opts ...code.Option) (*code.Code, error) {
		var checks [][]int
		for _, blocks := range sums.lines() {
			var check []int
			for _, block := range blocks {
				check = append(check, code.Range(block.index*z, (block.index+1)*z)...)
			}
			checks = append(checks, check)
		}
		return code.FromStructure(shifts.structure(z), append(opts, code.WithExtraChecks(checks))...)
	}
	return []standard{
		newStandard("ccsds", sizes(8176, 7154), "CCSDS C2, rate 7/8", 8176, 7154,
			func(name code.Option) (*code.Code, error) { return build(name) }),
		newStandard("ccsds", sizes(8160, 7136), "CCSDS C2, rate 7/8, shortened as transmitted", 8160, 7136,
			func(name code.Option) (*code.Code, error) {
				return build(name, code.WithShortened(code.Range(0, 18)), code.WithPadding(2))
			}),
	}
}
