package catalog

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
)

// fingerprint is a digest of everything that defines a constructed code.
func fingerprint(c *code.Code) string {
	h := sha256.New()
	text := fmt.Appendln(nil, c.Rows(), c.Columns(), c.Field().Size(), c.Punctured())
	for _, e := range slices.SortedFunc(c.Entries(), func(a, b code.Entry) int {
		return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Column, b.Column))
	}) {
		text = fmt.Appendln(text, e.Row, e.Column, uint32(e.Value))
	}
	h.Write(text)
	return fmt.Sprintf("%x", h.Sum(nil)[:8])
}

// These digests are a promise, not a proof: a spec must denote the same code
// for ever, so they may be added to but never changed.
func TestSpecsKeepTheirCodes(t *testing.T) {
	for name, want := range map[string]string{
		"eg-array:s=2":        "316fdb05a24573d2",
		"eg-array:s=3":        "dd33678df88faecf",
		"masked:q=128,seed=1": "5cf0e9f98a946657",
		"masked:q=32,gamma=8,rho=16,dv=2x7+3x6+6x3,seed=2": "85cf65263243f476",
		"ar3a:t=128,seed=1":    "ec6315dcf3a140eb",
		"ar4a:t=128,seed=1":    "05e9ca0cda1ae0fa",
		"ar4a:t=16,seed=2":     "0f5986efd3b8aa91",
		"ar3a:t=63,z=1,seed=1": "47fabde296d397e3",
		"protograph:base=1212-2121,punctured=1,t=20,z=3,seed=1": "940de2cdb61ef251",
		"gld:n=420,seed=1":                         "63aa23335c5a6e63",
		"gld:n=420,form=ordinary,seed=1":           "0ab3bfaf1c74cbc3",
		"gld:n=225,form=unshuffled":                "dc837e1a54fc6746",
		"nb-cycle:example=168-84":                  "68cc41002822979b",
		"nb-cycle:q=64,l=7,k=12,h1=6,h2=6,seed=1":  "bcf7f4b147959a34",
		"nb-cycle:q=4,l=5,k=20,h1=3,h2=5,seed=2":   "859e38a34c218d8a",
		"peg:n=1008,m=504,dv=3,seed=1":             "6ec30e51f4e21f42",
		"peg:n=200,m=100,dv=2x90+3x80+8x30,seed=2": "aaaccd86bd8d5334",
		"peg:n=168,m=84,dv=2,q=64,seed=1":          "f598e12b8ccf637f",

		"eg:s=5,rows=2,columns=8":            "9cde5abce7523291",
		"pg:s=3,columns=4":                   "e1b48eb8cf0ce128",
		"product:first=eg:s=2,second=pg:s=2": "ef1482b77fdf604a",

		"superposition:base=[array:p=5,gamma=2,rho=4],parts=[pg:s=3,columns=4]": "efeb4dfebe016e03",
		"superposition:base=[array:p=7,gamma=3,rho=6],parts=[bibd:w=4,t=6]":     "d0562ff17f554ac3",
	} {
		if c := mustLookup(t, name); c.Name() != name || fingerprint(c) != want {
			t.Errorf("%s: got %s with digest %s, want %s", name, c.Name(), fingerprint(c), want)
		}
	}
}

// Past about 16,000 edges PEG's bound on work decides the code too.
func TestLongPEGKeepsItsCode(t *testing.T) {
	if testing.Short() {
		t.Skip("the search takes a second or two")
	}
	if got := fingerprint(mustLookup(t, "peg:n=12000,m=9000,dv=2x1+3x1")); got != "8956210c4323e2b3" {
		t.Errorf("got digest %s", got)
	}
}

func TestExamplesAreCanonical(t *testing.T) {
	for _, f := range Constructions() {
		if c := mustLookup(t, f.Example); c.Name() != f.Example || !strings.HasPrefix(f.Example, f.Family+":") {
			t.Errorf("family %s: example %s is named %s", f.Family, f.Example, c.Name())
		}
	}
}

func TestNamesAreCanonical(t *testing.T) {
	for text, want := range map[string]string{
		"RS-QC: rho=8, Gamma=03, q=8":                      "rs-qc:q=8,gamma=3,rho=8",
		"array:mask=110-011,p=5,gamma=2,rho=3":             "array:p=5,gamma=2,rho=3,mask=110-011",
		"ar4a:z=4,t=16":                                    "ar4a:t=16,seed=1",
		"protograph:t=9,base=111-111,punctured=2+0+2":      "protograph:base=111-111,punctured=0+2,t=9,seed=1",
		"gld:form=efficient,n=240":                         "gld:n=240,seed=1",
		"gld:n=240,form=unshuffled,seed=9":                 "gld:n=240,form=unshuffled",
		"nb-cycle:q=16,l=3,k=2,h1=3":                       "nb-cycle:q=16,l=3,k=2,h1=3,h2=3,seed=1",
		"peg:n=20,m=10,q=2,seed=18446744073709551615":      "peg:n=20,m=10,dv=3,seed=18446744073709551615",
		"peg:n=20,m=10,dv=4x.25+2x0.749+9x0.001":           "peg:n=20,m=10,dv=2x15+4x5,seed=1",
		"masked:q=16,gamma=4,rho=8,dv=3x1+2x1":             "masked:q=16,gamma=4,rho=8,dv=2x4+3x4,seed=1",
		"masked:q=128,dv=2x56+3x45+7x4+8x12+9x3+10x1+30x5": "masked:q=128,seed=1",
	} {
		c := mustLookup(t, text)
		if c.Name() != want || fingerprint(c) != fingerprint(mustLookup(t, want)) {
			t.Errorf("%s: got %s, want the code of %s", text, c.Name(), want)
		}
	}
}

func TestErrorsSayWhatWouldWork(t *testing.T) {
	for kind, cases := range map[error]map[string]string{
		code.ErrInvalid: {
			"rs-qc:":                               "q is missing; an example is rs-qc:q=32,gamma=10,rho=32",
			"rs-qc:q=32,gama=4,rho=8":              `no parameter "gama", only q, gamma, rho, mask`,
			"eg:s=2,s=3":                           "given twice",
			"eg:4":                                 "key=value",
			"eg:s=2,":                              "key=value",
			"eg:s=-1":                              "whole number",
			"eg:s=99999999999999999999":            "whole number",
			"eg:s=0":                               "s must be from 1 to 8",
			"eg-array:s=1":                         "s must be from 2 to 5",
			"rs-perm:q=30,gamma=4,rho=8":           "power of two",
			"rs-qc:q=8,gamma=9,rho=8":              "gamma must be from 1 to 8",
			"array:p=32,gamma=4,rho=8":             "such as 31 or 37",
			"array:p=5,gamma=2,rho=3,mask=11-01":   "2 rows of 3 digits",
			"array:p=5,gamma=2,rho=3,mask=112-011": "digits 0 or 1",
			"array:p=5,gamma=2,rho=3,mask=11x-011": "such as 110-011",
			"rs-gft:q=64,n=8,m=2":                  "one less than a power of two",
			"rs-gft:q=63,n=10,m=2":                 "[3 7 9 21 63]",
			"rs-gft:q=63,n=7,m=7":                  "m must be from 1 to 6",
			"masked:q=64":                          "rho must be from 3 to 64",
			"masked:q=16,gamma=4,rho=8,dv=4":       "the most is gamma-1 = 3",
			"ar4a:t=1":                             "use a larger t",
			"ar3a:t=16,seed=x":                     "seed=x",
			"protograph:base=12-1,t=8":             "equal length",
			"protograph:base=121,punctured=3,t=8":  "from 0 to 2",
			"gld:n=421":                            "such as 420 or 435",
			"gld:n=210":                            "from 225",
			"gld:n=420,form=fast":                  "efficient, ordinary or unshuffled",
			"nb-cycle:q=2,l=7,k=12,h1=6":           "power of two from 4 to 256",
			"nb-cycle:q=64,l=7,k=12,h1=1":          "h1 must be from 2",
			"nb-cycle:example=1":                   "example=168-84",
			"nb-cycle:example=168-84,seed=2":       `no parameter "seed"`,
			"peg:n=10,m=10":                        "m must be from 1 to 9",
			"peg:n=10,m=2":                         "dv must be from 1 to 2",
			"peg:n=10,m=5,dv=2x":                   "2x56+3x70",
			"peg:n=10,m=5,dv=2x1+2x1":              "distinct",
			"peg:n=10,m=5,dv=2x0":                  "a share",
			"peg:n=10,m=5,q=512":                   "from 2 to 256",
		},
		code.ErrTooLarge: {
			"rs-perm:q=262144,gamma=262144,rho=262144": "the limits are",
			"rs-gft:q=262143,n=262143,m=100":           "the limits are",
			"array:p=2147483647,gamma=2,rho=3":         "p must be from 2 to",
			"pg:s=7":                                   "s must be from 1 to 6",
			"eg-array:s=6":                             "s must be from 2 to 5",
			"ar4a:t=1048576,z=1024":                    "the limits are",
			"gld:n=1500000":                            "to 65535",
			"nb-cycle:q=4,l=65536,k=1024,h1=1024":      "the limits are",
			"peg:n=500000,m=1000":                      "use a smaller n",
		},
	} {
		for text, want := range cases {
			if _, err := Lookup(text); !errors.Is(err, kind) || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %v with %q", text, err, kind, want)
			}
		}
	}
}

// Any arguments give an error of a documented kind, or a code that its name builds again.
func TestFunctionsAgreeWithSpecs(t *testing.T) {
	number := rapid.OneOf(rapid.IntRange(1, 5), rapid.IntRange(2, 4), rapid.SampledFrom([]int{math.MinInt, -1, 0, math.MaxInt}))
	size := rapid.SampledFrom([]int{8, 16, 7, 15, 4, 2, 1, 0, -8, math.MaxInt})
	rapid.Check(t, func(t *rapid.T) {
		q, a, b := size.Draw(t, "q"), number.Draw(t, "a"), number.Draw(t, "b")
		seed := rapid.Uint64().Draw(t, "seed")
		degrees := []DegreeShare{{a, b}, {2, 3}}
		for i, build := range []func() (*code.Code, error){
			func() (*code.Code, error) { return RSPerm(q, a, b) },
			func() (*code.Code, error) { return RSQC(q, a, b) },
			func() (*code.Code, error) { return Array(q, a, b) },
			func() (*code.Code, error) { return RSGFT(q, a, b) },
			func() (*code.Code, error) { return EG(min(a, 3)) },
			func() (*code.Code, error) { return PG(min(a, 3)) },
			func() (*code.Code, error) { return Split("pg:s=3", a, b) },
			func() (*code.Code, error) { return Margulis(q) },
			func() (*code.Code, error) { return Ramanujan(q) },
			func() (*code.Code, error) { return BIBD(a, b) },
			func() (*code.Code, error) { return Product("pg:s=1", fmt.Sprintf("eg:s=2,columns=%d", a)) },
			func() (*code.Code, error) {
				return Superposition("eg:s=2,columns=2", fmt.Sprintf("eg:s=3,columns=%d", a))
			},
			func() (*code.Code, error) { return Mask("rs-perm:q=4,gamma=1,rho=3", [][]int{{a % 3, b % 2, 1}}) },
			func() (*code.Code, error) { return RandomMask(q, b, 7, degrees, seed) },
			func() (*code.Code, error) { return AR3A(a, q, seed) },
			func() (*code.Code, error) { return Protograph([][]int{{a, 1, 0}, {1, 1, 1}}, []int{b}, 2, q, seed) },
			func() (*code.Code, error) { return GLD(225+15*min(a, 9), GLDOrdinary, seed) },
			func() (*code.Code, error) { return NBCycle(256, q, 1, a, b, seed) },
			func() (*code.Code, error) { return PEG(12, b, degrees, q, seed) },
		} {
			c, err := build()
			if err != nil {
				if !errors.Is(err, code.ErrInvalid) && !errors.Is(err, code.ErrTooLarge) {
					t.Fatalf("function %d: %v", i, err)
				}
				continue
			}
			if again, err := Lookup(c.Name()); err != nil || again.Name() != c.Name() || fingerprint(again) != fingerprint(c) {
				t.Fatalf("%s does not denote the code of that name: %v", c.Name(), err)
			}
		}
	})
}
