package codefile_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

const (
	hamming     = "1101100 1011010 0111001"
	hammingRows = "1 2 4 5 / 1 3 4 6 / 2 3 4 7"
	flatPairs   = "1 1 / 1 3 / 1 4 / 2 2 / 2 4 / 2 5"
	// pair is the blocks 1 -1 0 1 and -1 0 1 0, at z = 2.
	pair = "01001001 10000110 00100110 00011001"
)

var (
	z2         = options{codefile.WithZ(2)}
	transposed = codefile.WithOrientation(codefile.Transposed)
)

func with(opts options, more ...codefile.Option) options { return append(more, opts...) }

// layouts are the habits of programs and people, beyond those in testdata/layouts.
var layouts = map[string]dialect{
	"rows from 1":          {"lists", hammingRows, nil, hamming},
	"rows from 0":          {"lists", "0 1 3 4 / 0 2 3 5 / 1 2 3 6", nil, hamming},
	"columns":              {"lists", "The (7,4) code / 1 2 / 1 3 / 2 3 / 1 2 3 / 1 / 2 / 3", nil, hamming},
	"columns with sizes":   {"lists", "The (7,4) code / 7 3 / 1 2 / 1 3 / 2 3 / 1 2 3 / 1 / 2 / 3", nil, hamming},
	"columns of two":       {"lists", "The (6,2) code / 6 4 / 0 1 / 0 2 / 0 3 / 1 2 / 1 3 / 2 3", nil, "111000 100110 010101 001011"},
	"rows with sizes":      {"lists", "3 7 / " + hammingRows, nil, hamming},
	"rows with n and k":    {"lists", "7 4 / " + hammingRows, nil, hamming},
	"rows with weights":    {"lists", "4 1 2 4 5 / 4 1 3 4 6 / 4 2 3 4 7", nil, hamming},
	"rows with subtitle":   {"lists", "rows columns rank / 3 7 3 / row weight columns / 0 4 0 1 3 4 / 1 4 0 2 3 5 / 2 4 1 2 3 6", nil, hamming},
	"rows ended by 0":      {"lists", "{1,2,4,5,0}, / {1,3,4,6,0,0}, / {2,3,4,7,0}", nil, hamming},
	"some ended by 0":      {"lists", "{1,2,3,4}, / {1,5,0}, / {2,4,5,0}", nil, "11110 10001 01011"},
	"rows in a dict":       {"lists", "H = {0: [0, 1, 3, 4], / 1: [0, 2, 3, 5], / 2: [1, 2, 3, 6]}", nil, hamming},
	"rows from pandas":     {"lists", ",0,1,2,3 / 0,1,2,3,4 / 1,1,5,, / 2,2,4,5,", nil, "11110 10001 01011"},
	"labelled columns":     {"lists", "bit 1: 1 / bit 2: 2 / bit 3: 1 / bit 4: 1 2 / bit 5: 2", nil, ""},
	"PEG":                  {"lists", "7 / 3 / 4 / " + hammingRows, nil, hamming},
	"PEG on one line":      {"lists", "7 3 4 0 / " + hammingRows, nil, hamming},
	"PEG with n as bits":   {"lists", "10 / 2 / 6 / 1 2 3 4 5 6 / 6 7 8 9 10 0", nil, "1111110000 0000011111"},
	"pairs":                {"pairs", flatPairs, nil, ""},
	"pairs, column first":  {"pairs", "col,row / 1,1 / 2,2 / 3,1 / 4,1 / 4,2 / 5,2", nil, ""},
	"pairs with sizes":     {"pairs", "2 5 6 / " + flatPairs, nil, ""},
	"pairs for spconvert":  {"pairs", "1 1 1 / 1 3 1 / 1 4 1 / 2 2 1 / 2 4 1 / 2 5 1 / 2 5 0", nil, ""},
	"sparse print-out":     {"pairs", "H = / 2×6 sparse double matrix (3 nonzeros) / (1,1) 1 / (2,2) 1 / (1,3) 1", nil, "101000 010000"},
	"SciPy's print-out":    {"pairs", "(0, 0)\t1 / (0, 2)\t1 / (1, 1)\t1", nil, "101 010"},
	"Octave's panels":      {"dense", "H = / Columns 1 through 3: / 1 0 1 / 0 1 0 / Columns 4 and 5: / 1 0 / 1 1", nil, ""},
	"pandas":               {"base", ",0,1,2 / 0,1,-1,0 / 1,-1,2,-1", z3, shifted},
	"a row of no cells":    {"base", "1,-1,0 / ,, / -1,2,-1", z3, shifted},
	"pandas twice":         {"base", ",Unnamed: 0,0,1,2 / 0,0,1,-1,0 / 1,1,-1,2,-1", z3, shifted},
	"R":                    {"base", `"","V1","V2","V3" / "1",1,-1,0 / "2",-1,2,-1`, z3, shifted},
	"numbered bits":        {"dense", "0,1,2,3,4 / 1,0,1,1,0 / 0,1,0,1,1", nil, ""},
	"an array code":        {"base", "0,1,2,3 / 0,0,0,0", z2, "10011001 01100110 10101010 01010101"},
	"a title, a row":       {"base", "Table of 2 x 4 / 0,1,2,3 / 1,-1,0,0", z2, "10011001 01100110 01001010 10000101"},
	"a title, a heading":   {"base", "# 2 x 4 / 0,1,2,3 / 1,-1,0,1 / -1,0,1,0", z2, pair},
	"a title, row labels":  {"base", "# n = 8, k = 4 / 1,1,-1,0,1 / 2,-1,0,1,0", z2, pair},
	"a title, last comma":  {"dense", "The (5,3) code / 1,0,1,1,0, / 0,1,0,1,1,", nil, ""},
	"heads, last comma":    {"dense", "a,b,c,d,e, / 1,0,1,1,0, / 0,1,0,1,1,", nil, ""},
	"a title of others":    {"base", "Made of 3 x 3 blocks for 4 x 8 antennas / 1 -1 0 / -1 2 -1", z3, shifted},
	"redundant rows":       {"dense", "The (5,4) code / 1 0 1 1 0 / 1 0 1 1 0", nil, "10110 10110"},
	"a numbered frame":     {"dense", "0,0,1,2,3,4 / 0,1,0,1,1,0 / 1,0,1,0,1,1", nil, ""},
	"named rows, a gap":    {"dense", "r1,1,0,1,1,0 / ,,,,, / r2,0,1e+00,0,1,1", nil, ""},
	"named rows":           {"dense", ",v0,v1,v2,v3,v4 / c0,1,0,1,1,0 / c1,0,1,0,1,1", nil, ""},
	"a note left open":     {"dense", "10110 / 01011 / /* end of table 1", nil, ""},
	"named nodes":          {"lists", "c1 -> v1 v2 v4 v5 / c2 -> v1 v3 v4 v6 / c3 -> v2 v3 v4 v7", nil, hamming},
	"check nodes":          {"lists", "Check node 0: [0, 2, 3] / Check node 1: [1, 3, 4]", nil, ""},
	"NumPy's arrays":       {"lists", "[array([0, 1, 3, 4]), array([0, 2, 3, 5]), array([1, 2, 3, 6], dtype=int32)]", nil, hamming},
	"NumPy's scalars":      {"lists", "[[0, 1, 3, np.int64(4)], [np.int64(0), 2, 3, 5], [1, 2, 3, 6]]", nil, hamming},
	"pairs with a count":   {"pairs", "6 / " + flatPairs, nil, ""},
	"pairs, bit first":     {"pairs", "variable,check / 1,1 / 2,2 / 3,1 / 4,1 / 4,2 / 5,2", nil, ""},
	"JSON, n columns":      {"json", `{"n": 7, "lists": [[1,2],[1,3],[2,3],[1,2,3],[1],[2],[3]]}`, nil, hamming},
	"64 unsigned bits":     {"base", "1 18446744073709551615 0 / 18446744073709551615 2 18446744073709551615", z3, shifted},
	"C, suffixes":          {"base", "long h[2][3] = {{1L,-1L,0U}, {-1L,2UL,-1L}};", z3, shifted},
	"C, sizes in a remark": {"base", "// 2 x 4 / int h[] = {1,-1,0, / 1,-1,0,1,0};", z2, pair},
	"C, sizes worked out":  {"base", "#define N 8 / #define K 4 / #define M (N - K) / int h[M/2][N/2] = {1,-1, / 0,1, / -1,0, / 1,0};", z2, pair},
	"C, column by column":  {"base", "int h[] = {1,-1,-1,0,0, / 1,1,0};", with(z2, codefile.WithColumns(8), transposed), pair},
	"an argument":          {"base", "H = ldpcQuasiCyclicMatrix(3, [1 -1 0; ... first row / -1 2 -1]);", z3, shifted},
	"C, declared sizes":    {"base", "int h[2][4] = {1,-1, / 0,1, / -1,0, / 1,0};", z2, pair},
	"C, a product":         {"base", "#define M 2 / enum { N = 4 }; / int h[M*N] = {1,-1,0, / 1,-1,0,1,0};", z2, pair},
	"C, one size":          {"base", "int h[][4] __attribute__((unused)) = {1,-1,0,1,-1,0,1,0};", z2, pair},
	"C, no sizes":          {"base", "int h[] = {1,-1,0,1,-1,0,1,0};", with(z2, codefile.WithColumns(8)), pair},
	"C++":                  {"base", "std::array<std::array<int, 4>, 2> h = {{1,-1,0,1,-1,0,1,0}};", z2, pair},
	"NumPy's reshape":      {"base", "h = np.array([1,-1, / 0,1, / -1,0, / 1,0]) / h = h.reshape(2, 4)", z2, pair},
	"65535":                {"base", "1 65535 0 / 65535 2 65535", z3, shifted},
	"a named byte":         {"base", "#define NO 0xFF / uint8_t h[2][3] = {{1,NO,0}, {NO,2,NO}};", z3, shifted},
	"a later argument":     {"base", "B = [1 -1 0; -1 2 -1]; / m = randi([0 1], ... / 3, 1); / snr = [0 1 2];", z3, shifted},
	"a chosen variable":    {"base", "A = [0 0 0; 0 1 1]; / AB = [1 -1 0; -1 2 -1];", with(z3, codefile.WithVariable("AB")), shifted},
	"addresses":            {"dvb", "0 3", with(z2, codefile.WithColumns(6), codefile.WithFormat(codefile.DVB)), "101000 011100 010110 100011"},
	"shift sets":           {"shift-sets", "i j 0 1 2 3 4 5 6 7 / 0 0 9 4 9 9 9 9 9 9 / 0 2 9 3 9 9 9 9 9 9 / 1 1 9 5 9 9 9 9 9 9", with(z3, codefile.WithFormat(codefile.ShiftSets)), shifted},
	"JSON, dense":          {"json", `{"name": "x", "H": [[1,0,1,1,0],[0,1,0,1,1]], "d": [1, 2]}`, nil, ""},
	"JSON, with sizes":     {"json", `{"n": 7, "m": 3, "k": 4, "nnz": 12, "rows": 3, "H": [[0,1,3,4],[0,2,3,5],[1,2,3,6]]}`, nil, hamming},
	"JSON, a shape":        {"json", `{"shape": [2, 6], "H": [[0,2,3],[1,3,4]]}`, nil, "101100 010110"},
	"JSON, rows of pairs":  {"json", `{"rows": 6, "H": [[1,1],[1,3],[1,4],[2,2],[2,4],[2,5]]}`, nil, ""},
	"JSON, in blocks":      {"json", `{"rows": 2, "m": 6, "n": 9, "base": [[1,-1,0],[-1,2,-1]]}`, z3, shifted},
	"JSON, m of a torus":   {"json", `{"n": 4, "m": 3, "k": 0, "X": [[0,1],[2,3]], "Z": [[0,1],[1,2]]}`, options{codefile.WithVariable("X")}, "1100 0011"},
	"pairs with remarks":   {"pairs", `row,col,Notes / 1,1,first / 1,3, / 1,4,"see 2, and 3" / 2,2,ok / 2,4,row 2 / 2,5,`, nil, ""},
	"bits with remarks":    {"dense", "a;b;c;d;e;Comment / 1;0;1;1;0;checked / 0;1;0;1;1;", nil, ""},
	"a title about notes":  {"dense", "From the lecture, notes / 1,0,1,1,0 / 0,1,0,1,1", nil, ""},
	"JSON, keyed":          {"json", `{"1": [1,3,4], "0": [0,2,3]}`, nil, ""},
	"JSON, an idle bit":    {"json", `{"n": 4, "X": [[1,2],[2,3]], "Z": [[0,1],[2,3]]}`, options{codefile.WithVariable("X")}, "0110 0011"},
	"JSON, columns":        {"json", `{"n_rows":2.0,"n_columns":3,"qc_expansion_factor":3,"colptr":[0,1,2,3],"rowval":[0,1,0],"nzval":[1,2,3]}`, nil, shifted},
}

func TestLayouts(t *testing.T) {
	for name, d := range layouts {
		t.Run(name, func(t *testing.T) {
			text := lines(d.text)
			d.check(t, "as it is", text)
			for how, save := range savings {
				d.check(t, how, save(text))
			}
			if f, err := read(text, d.opts...); err == nil && len(f.Warnings) > 0 {
				t.Errorf("it warns: %q", f.Warnings)
			}
		})
	}
}

var layoutFaults = []struct {
	kind       error
	text, want string
	opts       options
}{
	{codefile.ErrMalformed, "10110 / 01011 / 1l001", `line 3: "1l001" is not a number`, nil},
	{codefile.ErrMalformed, "1l001 / 10110 / 01011", `line 1: "1l001" is not a number`, nil},
	{codefile.ErrMalformed, hammingRows + " / l7", `line 4: "l7" is not a number`, nil},
	{codefile.ErrMalformed, "x1 5 6 7 / " + hammingRows, `line 1: "x1" is not a number`, nil},
	{codefile.ErrMalformed, "1 0 1 1 0 / /* next / 0 1 0 1 1", "line 2: the comment that starts here is never closed", nil},
	{codefile.ErrMalformed, "int h[][3] = { / #if 0 / {0,0,0}, / #endif / {1,-1,0}, {-1,2,-1}};", "line 2: the condition inside the table", z3},
	{codefile.ErrMalformed, "c1,0,1,1,0 / 1,0,1,1,0 / 0,1,0,1,1", `line 1: "c1" is not a number`, nil},
	{codefile.ErrMalformed, "1 0 1 & / 0 1 1", `line 1: "&" is not a number`, nil},
	{codefile.ErrAmbiguous, "0,1,2,3,4 / 9,3,7,13,10 / 8,5,12,2,15", "could number the columns", options{codefile.WithZ(17)}},
	{codefile.ErrAmbiguous, "int h[] = {2,1,2,1,2,1,0,-1,1,2,1,2, / 1,2,0,0,2,2,1,1,2,1,-1,0};", "3 rows of 8 would be --columns 24", z3},
	{codefile.ErrMalformed, "5,700,391, / 44,513 / 9,600", "line 1: the longest lines end in an empty cell", options{codefile.WithColumns(1800)}},
	{codefile.ErrMalformed, ";;0;1;2;3;4;5;6;7 / 0;0;1;1;1;1;1;1;1; / ;2;1;1;1;1;1;1;1;", "line 2: a line must be a block row", z3},
	{codefile.ErrAmbiguous, "NaN,1,2,3,4,5,6,7 / 1,0,0,1,0,1,1,0 / 0,1,1,-1,0,0,1,1", "could number the columns", z2},
	{codefile.ErrMalformed, strings.Repeat("3 1 2 4 / 3 3 5 6 / ", 4) + "3 1 5", "line 9: the list announces 3 indexes, but has 2", nil},
	{codefile.ErrMalformed, "8 / 5 / 3 / 1 2 3 / 4 5 6 / 7 8 0 / 1 4 7 / 2 5", "line 8: the last line has 2 numbers", nil},
	{codefile.ErrMalformed, "rows columns rank / 4 7 3 / row weight columns / 0 4 0 1 3 4 / 1 4 0 2 3 5 / 2 4 1 2 3 6", "announces 4 checks, but the file has 3", nil},
	{codefile.ErrMalformed, "c0,1,n/a,1 / c1,1,0,1 / c2,0,1,1", "line 1: the row has something that is not a number", nil},
	{codefile.ErrMalformed, "c1 -> v1 v3 / c2 -> v2 v3 / c3 -> v1 v?", "line 3: the row has something that is not a number", nil},
	{codefile.ErrMalformed, ",a,b,c,d / c0,1,0,1, / c1,0,1,1,", "one more column", nil},
	{codefile.ErrMalformed, ",0,1,2,3 / 0,1,0,1, / 1,0,1,1,", "line 1 has a heading for it", nil},
	{codefile.ErrMalformed, "a,b,c,d / 1,0,1, / 0,1,1,", "the last cell of every row is empty", nil},
	{codefile.ErrMalformed, "0,1,2,3 / 1,0,1, / 0,1,1,", "the last cell of every row is empty", nil},
	{codefile.ErrAmbiguous, "1,1,0,1,0,0, / 0,1,1,0,1,0, / 1,0,1,0,0,1, / 1,1,1,0,0,0,", "where the diagonal should end", nil},
	{codefile.ErrAmbiguous, "2,1,0,-1,-1, / 1,-1,0,0,-1, / 0,0,-1,0,0, / 2,-1,-1,-1,0, / 1,1,-1,-1,-1,", "--columns 15", z3},
	{codefile.ErrMalformed, "H is 2 x 6 / 1,0,1,1,0, / 0,1,0,1,1,", "the title gives the sizes 6 and 2, but the matrix is 2 by 5", nil},
	{codefile.ErrMalformed, "H has 3 rows and 6 columns / 101100 / 010111", "line 1: the title gives the sizes 6 and 3", nil},
	{codefile.ErrMalformed, "Base matrix, 3-by-4 / 1 -1 0 1 / -1 0 1 0", "but the matrix is 2 by 4", z2},
	{codefile.ErrMalformed, "Shifts of the (8,2) code / 1 -1 0 1 / -1 0 1 0", "but the matrix is 4 by 8", z2},
	{codefile.ErrMalformed, "Checks of the (7,2) code / " + hammingRows, "but the matrix is 3 by 7", nil},
	{codefile.ErrAmbiguous, "int h[] = {1,1,0, / 1,0,0, / 0,1,1, / 0,1,0, / 1,0,1, / 0,0,1};", "--columns", nil},
	{codefile.ErrMalformed, "1\t\t0\t2 / 1\t0\t\t2", "line 2: a cell is empty", z3},
	{codefile.ErrMalformed, ",1,0,2 / 1,0,2,", "line 2: a cell is empty", z3},
	{codefile.ErrMalformed, "inf 2 / " + flatPairs, `line 1: "inf" is not a number`, nil},
	{codefile.ErrMalformed, "H = / 1 0 1 / or / [0 1 1]", `line 3: "or" is not a number`, nil},
	{codefile.ErrMalformed, "1,2,4,5 / ,3,4,6 / 2,3,4,7", "line 2: a cell is empty", nil},
	{codefile.ErrMalformed, `{"n_rows":2,"n_columns":3,"colptr":[0,1,2,3],"rowval":[0,null,0]}`, `"rowval" has "null"`, nil},
	{codefile.ErrMalformed, `{"num_checks": 3, "H": [[0,1,3,4],[0,2,3,5]]}`, `announces 3 rows, but "H" has 2`, nil},
	{codefile.ErrMalformed, `{"code": {"H": [[1,0,1,1,0],[0,1,0,1,1]]}, "shape": [3, 5]}`, `announces 3 rows, but "code.H" has 2`, nil},
	{codefile.ErrMalformed, `{"n": 7, "m": 3, "H": [[0,1,3,4],[0,2,3,6]]}`, `"m": 3, but "H" has 2 rows`, nil},
	{codefile.ErrMalformed, `{"nnz": 9, "H": [[0,1,3,4],[0,2,3,5]]}`, `announces 9 entries, but "H" has 8`, nil},
	{codefile.ErrAmbiguous, `{"n": 7, "lists": [[0,1],[0,2],[1,2],[0,1,2],[0],[1]]}`, "the length is 7, but there are 6 lists", nil},
	{codefile.ErrAmbiguous, "5,700,391, / 44,513,, / 9,600,,", "give --from dvb if nothing is missing", options{codefile.WithColumns(1800)}},
	{codefile.ErrAmbiguous, `5,"1,217",391 / 44,513`, `line 1: "1,217" could be one number or several`, options{codefile.WithColumns(2160)}},
	{codefile.ErrAmbiguous, "5;391 / 44;1 217;513", `line 2: "1 217" could be one number or several`, options{codefile.WithColumns(2160)}},
	{codefile.ErrAmbiguous, "5\t391 / 44\t1,217\t513", `line 2: "1,217" could be one number or several`, options{codefile.WithColumns(2160)}},
	{codefile.ErrMalformed, "1 2 4 5 9 / 1 3 4 6 / 2 NaN 4 7 / 5 6 8 9", "one on line 3 is negative or NaN", nil},
	{codefile.ErrMalformed, ",inf,1,2,3 / 0,1,-1,0,1 / 1,-1,0,1,0 / 2,0,0,-1,1", `line 1: "inf" is not a number`, z2},
	{codefile.ErrMalformed, "a,b,c,Notes / 1,0,1,ok / 0,1,1,1", "line 3: the row has 4 numbers", nil},
	{codefile.ErrMalformed, "int h[3][3] = {1,-1,0, / -1,2,-1};", `"h" is declared as 3 by 3, but has 6 numbers`, z3},
	{codefile.ErrMalformed, "int h[3][3] = {{1,-1,0}, {-1,2,-1}};", "declared with 3 rows, but has 2", z3},
	{codefile.ErrMalformed, "int h[2][3] = {{1,NO,0}, {NO,2,NO}};", "#define NO -1", z3},
	{codefile.ErrMalformed, "7 / 4 / 4 / " + hammingRows, "announces 4 checks, but the file has 3", nil},
	{codefile.ErrMalformed, "0: 0 2 3 / 2: 1 3 4", "line 2: the label is out of step", nil},
	{codefile.ErrMalformed, "Columns 1 through 2 / 1 0 / Columns 4 through 5 / 1 1", "column 3 is next", nil},
	{codefile.ErrMalformed, "nc: 5 / mc: 2 / nnz: 3 / 0 0 / 1 4", "announces 3 entries, but has 2", nil},
	{codefile.ErrMalformed, "6 3 / 2 4 / 1 2 / 1 3 / 2 3 / 1 / 2", "the header announces 6 columns", nil},
	{codefile.ErrMalformed, "MATLAB 7.3 MAT-file, Platform: GLNXA64", "save('h.mat', 'H', '-v7')", nil},
	{codefile.ErrAmbiguous, "int h[] = {1,-1,0,1,-1,0,1,0};", "--columns", z2},
	{codefile.ErrAmbiguous, "0,1,2,3 / 1,-1,0,1 / -1,0,1,0", "--from base", z2},
	{codefile.ErrAmbiguous, "0,1,-1,0,1 / 1,-1,0,1,0 / 2,0,0,-1,1", "the first column could number the rows", z2},
	{codefile.ErrAmbiguous, "0,1,2,3 / 1,2,4,5 / 1,3,4,6 / 2,3,4,7", "a list or a heading; give --from lists", nil},
	{codefile.ErrAmbiguous, "1 255 0 / 255 2 255", "write -1 in its place", z3},
	{codefile.ErrAmbiguous, "{1,2,3}, / {2,3,4}, / {1,4,0}", "--first-index 0", nil},
	{codefile.ErrAmbiguous, "1: 1 2 / 2: 2 3 / 3: 1 3", "--orientation normal if each list is a row", nil},
	{codefile.ErrAmbiguous, "4 7 / " + hammingRows, "sizes that do not match", nil},
	{codefile.ErrAmbiguous, "A = [1 1 0; 0 1 1] / B = [1 1 1 0; 0 1 1 1]", `--variable: "A" (2 by 3), "B" (2 by 4)`, nil},
	{codefile.ErrAmbiguous, "P = [1 1 0; 0 1 1] / H = [P eye(2)]", "builds a larger matrix", nil},
	{codefile.ErrAmbiguous, "1 1 0 / 0 1 1", "(k = 2)", options{codefile.WithGenerator(), codefile.WithColumns(5)}},
	{codefile.ErrOption, "A = [1 1 0; 0 1 1]", `the file holds "A" (2 by 3)`, options{codefile.WithVariable("B")}},
	{codefile.ErrOption, flatAlist, "--columns is 6, but", options{codefile.WithColumns(6)}},
	{codefile.ErrOption, flatAlist, "--first-index does not apply", options{codefile.WithFirstIndex(0)}},
	{codefile.ErrOption, hammingRows, "must be 0 or 1", options{codefile.WithFirstIndex(2)}},
	{code.ErrInvalid, "1 1 1 / 1 1 0", "give --columns 5", options{codefile.WithGenerator()}},
	{code.ErrTooLarge, strings.Repeat("[", 100), "nested more than 64 deep", nil},
	{code.ErrTooLarge, strings.Repeat(`{"a":`, 100) + "1" + strings.Repeat("}", 100), "nested more than 64 deep", nil},
	{code.ErrTooLarge, strings.Repeat("a = [1 0];\n", 10002), "more than 10000 variables", nil},
	{code.ErrTooLarge, "0: 0 2000000000 / 1: 1 2", "the limit is", nil},
	{code.ErrTooLarge, "nc: 2000000000 / mc: 2 / 0 0 / 1 4", "the limit is", nil},
}

func TestFaultsOfLayoutsAreNamed(t *testing.T) {
	for _, c := range layoutFaults {
		if _, err := read(c.text, c.opts...); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.100q: %v; want %v: %s", c.text, err, c.kind, c.want)
		}
	}
}

func TestAGuessWarnsUntilItsOptionIsGiven(t *testing.T) {
	for _, c := range []struct {
		text, flag string
		opts       options
		settling   codefile.Option
	}{
		{plainDialects["dense transposed"].text, "--orientation transposed", nil, transposed},
		{plainDialects["rows"].text, "--notation exponent", nil, codefile.WithNotation(codefile.Exponent)},
		{"1 2 / 1 3 / 2 3 / 1 2 3 / 1 / 2 / 3", "--orientation transposed", nil, transposed},
		{"1,0,1,1,0, / 0,1,0,1,1,", "--columns 5", nil, codefile.WithColumns(5)},
		{",1,0,1,1,0 / ,0,1,0,1,1", "--columns 5", nil, codefile.WithColumns(5)},
		{"0 1 2 3 / 1 -1 0 0", "--from base", z3, codefile.WithFormat(codefile.Base)},
		{"int h[] = {2,1,0,2,1,1, / 1,2,0,1,1,0};", "--columns 18", z3, codefile.WithColumns(18)},
		{"0, 1, 2, 3 / 1, -1, 0, 1 / -1, 0, 1, 0", "--from base", z3, codefile.WithFormat(codefile.Base)},
		{"0,1,2,3 / 1,-1,0,1 / 2,-1,1,-1", "--from base", z3, codefile.WithFormat(codefile.Base)},
		{"0,1,2,3,4 / 0,3,7,12,10 / 0,5,11,2,14", "--from base", options{codefile.WithZ(17)}, codefile.WithFormat(codefile.Base)},
		{"0,0,0,0,0 / 1,3,7,12,9 / 2,7,12,5,14", "--from base", options{codefile.WithZ(17)}, codefile.WithFormat(codefile.Base)},
		{"int h[] = {1,1,0,1,0,0, / 0,1,1,0,0,1, / 1,0,1,1,0,1};", "--columns 6", nil, codefile.WithColumns(6)},
		{"int h[] = {2,1,0,2,1,1, / -1,-1,-1,-1,-1,-1, / 1,2,0,1,1,0};", "--columns 18", z3, codefile.WithColumns(18)},
		{"0,1,2,3 / 1,0,3,1 / 2,2,0,1", "--from dense", gf4, codefile.WithFormat(codefile.Dense)},
		{"1,2,4,5, / 1,3,4,6, / 2,3,4,7,", "--from lists", nil, codefile.WithFormat(codefile.Lists)},
		{"B = [1 -1 0; -1 2 -1]; / B(1,2) = 0;", "--variable B", z3, codefile.WithVariable("B")},
		{`{"n": 6, "H": [[1,0,1,1,0],[0,1,0,1,1]]}`, "--columns 5", nil, codefile.WithColumns(5)},
		{"G = [1 0 1; 0 1 1];", "--variable G", nil, codefile.WithVariable("G")},
	} {
		guessed, err := read(c.text, c.opts...)
		must(t, err)
		settled, err := read(c.text, with(c.opts, c.settling)...)
		must(t, err)
		if len(guessed.Warnings) != 1 || !strings.Contains(guessed.Warnings[0], c.flag) || len(settled.Warnings) > 0 {
			t.Errorf("%q warns %q, and with %s %q", c.text, guessed.Warnings, c.flag, settled.Warnings)
		}
		wantSameMatrix(t, guessed.Code, settled.Code)
	}
}

func TestACommentThatGivesMoreRowsWarns(t *testing.T) {
	for _, comment := range []string{"# 3x6", "% n = 6, k = 3", "/* rows: 3, columns: 6 */", "/* / H (6, 3) / */"} {
		f, err := read(comment + " / 1 0 1 1 0 0 / 0 1 0 1 1 1")
		must(t, err)
		if len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], "the matrix is 2 by 6") || spelled(f.Code) != "101100 010111" {
			t.Errorf("%q gives %s and warns %q", comment, spelled(f.Code), f.Warnings)
		}
	}
}

func TestJSONThatHasLessThanItsKeysSayWarns(t *testing.T) {
	for keys, want := range map[string]string{
		`"m": 3`:         `"m": 3, but "H" has 2 rows`,
		`"n": 6, "k": 3`: `takes 3 rows, but "H" has 2`,
	} {
		for _, rows := range []string{"[[0,1,3,4],[0,2,3,5]]", "[[1,1,0,1,1,0],[1,0,1,1,0,1]]"} {
			f, err := read(`{` + keys + `, "H": ` + rows + `}`)
			must(t, err)
			if len(f.Warnings) != 1 || !strings.Contains(f.Warnings[0], want) || spelled(f.Code) != "110110 101101" {
				t.Errorf("%s with %s gives %s and warns %q", rows, keys, spelled(f.Code), f.Warnings)
			}
		}
	}
}

func TestATallArrayWithoutSizesIsReadByItsLines(t *testing.T) {
	const text = "int h[] = {1,1,0, / 1,0,1, / 0,1,1, / 0,1,1, / 1,0,1, / 1,1,0, / 1,0,1, / 0,1,1};"
	guessed, err := read(text)
	must(t, err)
	settled, err := read(text, transposed, codefile.WithColumns(8))
	must(t, err)
	wantSameMatrix(t, guessed.Code, settled.Code)
	if got := spelled(guessed.Code); got != "11001110 10110101 01111011" || len(settled.Warnings) > 0 ||
		len(guessed.Warnings) != 2 || !strings.Contains(guessed.Warnings[0], "--orientation transposed --columns 8") {
		t.Errorf("it gives %s, and warns %q and then %q", got, guessed.Warnings, settled.Warnings)
	}
}

func TestNumberingIsNotReadAsShiftsOrAddresses(t *testing.T) {
	for _, c := range []struct {
		numbered, bare string
		opts           options
	}{
		{"0,0,1,2,3 / 0,1,-1,0,1 / 1,-1,0,1,0 / 2,0,0,-1,1", "1 -1 0 1 / -1 0 1 0 / 0 0 -1 1", z2},
		{"0,1,2 / 5,700,391 / 44,513,", "5 700 391 / 44 513", options{codefile.WithColumns(1440)}},
		{"0,1,2,3,4 / 1,0,3,1,2 / 2,2,0,1,3", "1 0 3 1 2 / 2 2 0 1 3", gf4},
	} {
		numbered, err := read(c.numbered, c.opts...)
		must(t, err)
		bare, err := read(c.bare, c.opts...)
		must(t, err)
		wantSameMatrix(t, numbered.Code, bare.Code)
	}
}

func TestGeneratorsWithRowsOrColumnsLeftOut(t *testing.T) {
	for text, opts := range map[string]options{
		"1 0 1 1 0 / 0 0 0 0 0 / 0 1 0 1 1 / 0 0 0 0 0": nil,
		"1 1 0 / 0 1 1":                                 {codefile.WithColumns(5), codefile.WithOrientation(codefile.Normal)},
		"int g[] = {1,0,1, / 1,0,0,1, / 0,1,1};":        {codefile.WithColumns(5)},
		"10110 / 01011" + strings.Repeat(" / 00000", 4): nil,
		"10 / 11 / 01":                                  {codefile.WithColumns(5), transposed},
		"Parity part of the (5,2) code / 10 / 11 / 01":  {codefile.WithColumns(5)},
	} {
		f, err := read(text, with(opts, codefile.WithGenerator())...)
		must(t, err)
		for message, want := range map[byte]byte{0b10 << 6: 0b10110 << 3, 0b01 << 6: 0b01011 << 3} {
			if got := encode(t, f.Code, []byte{message})[0]; got != want || f.Code.K() != 2 {
				t.Errorf("%q: %08b gives %08b, want %08b", text, message, got, want)
			}
		}
	}
}
