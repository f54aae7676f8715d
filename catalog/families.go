package catalog

import (
	"fmt"

	"github.com/qcldpc/qcldpc/internal/setup"
)

// family ties the specs of a construction to its function.
type family struct {
	Construction
	// parse reads the parameters; the recipe runs only if they are all well formed.
	parse func(*parameters) recipe
}

func (f family) fromSpec(job *setup.Job, text string) (*draft, error) {
	p := parseParameters(text)
	build := f.parse(p)
	if err := p.err(); err != nil {
		return nil, spec(f.Family + ":" + text).invalid(fmt.Sprintf("%v; an example is %s", err, f.Example))
	}
	return build(job)
}

func findFamily(name string) (family, bool) {
	for _, f := range families() {
		if f.Family == name {
			return f, true
		}
	}
	return family{}, false
}

func families() []family {
	return []family{
		{Construction{"nr", "nr:k=500,n=1000", "5G NR, shortened and punctured to any k and n"}, parseNR},
		{Construction{"rs-perm", "rs-perm:q=32,gamma=10,rho=32", "Reed-Solomon based, gamma x rho permutations of size q"},
			maskable(rsPerm, "q", "gamma", "rho")},
		{Construction{"rs-qc", "rs-qc:q=32,gamma=10,rho=32", "Reed-Solomon based, gamma x rho circulants of size q-1"},
			maskable(rsQC, "q", "gamma", "rho")},
		{Construction{"array", "array:p=31,gamma=4,rho=20", "Array code, gamma x rho circulants of prime size p"},
			maskable(primeArray, "p", "gamma", "rho")},
		{Construction{"rs-gft", "rs-gft:q=63,n=63,m=30", "Reed-Solomon based, m x n circulants of size q, for transform-domain encoding"},
			maskable(rsGFT, "q", "n", "m")},
		{Construction{"eg", "eg:s=4", "Cyclic code of the Euclidean plane EG(2,2^s); rows and columns split its circulant"}, splittable(euclideanPlane)},
		{Construction{"pg", "pg:s=4", "Cyclic code of the projective plane PG(2,2^s); rows and columns split its circulant"}, splittable(projectivePlane)},
		{Construction{"eg-array", "eg-array:s=3", "Two rows of circulants from the lines of EG(3,2^s); s=3 is the (8176,7156) code"},
			single(draftEGArray, "s")},
		{Construction{"bibd", "bibd:w=4,t=15", "Bose's block design, a row of t circulants of weight 4 or 5"}, parseBIBD},
		{Construction{"margulis", "margulis:p=11", "Margulis's (3,6)-regular code on SL2(p); p=11 is the (2640,1320) code"}, single(draftMargulis, "p")},
		{Construction{"ramanujan", "ramanujan:q=17", "(3,6)-regular code on a Ramanujan graph; q=17 is the (4896,2474) code"}, single(draftRamanujan, "q")},
		{Construction{"superposition", "superposition:base=[array:p=5,gamma=2,rho=4],parts=[pg:s=3,columns=4]", "A circulant of parts for each one in base"},
			parsePair(draftSuperposition, "base", "parts")},
		{Construction{"product", "product:first=eg:s=2,second=pg:s=2", "Product of two codes"}, parsePair(draftProduct, "first", "second")},
		{Construction{"masked", "masked:q=128,seed=1", "Irregular: rs-qc masked to a degree distribution; q=128, 256, 512 are the long rate-1/2 codes"},
			parseMasked},
		{Construction{"ar3a", "ar3a:t=128,seed=1", "Accumulate-repeat-3-accumulate protograph, rate 1/2, length 16t"}, parseAccumulator(draftAR3A)},
		{Construction{"ar4a", "ar4a:t=128,seed=1", "Accumulate-repeat-4-accumulate protograph, rate 1/2, length 16t"}, parseAccumulator(draftAR4A)},
		{Construction{"protograph", "protograph:base=1212-2121,t=64,seed=1", "Any protograph, lifted twice and free of 4-cycles"}, parseProtograph},
		{Construction{"gld", "gld:n=420,seed=1", "Generalized low-density code of (15,11) Hamming constituents; form=ordinary for comparison"},
			parseGLD},
		{Construction{"nb-cycle", "nb-cycle:q=64,l=7,k=12,h1=6,h2=6,seed=1", "Cycle code over GF(q) with a sparse generator; example=168-84 is a fixed one"},
			parseCycle},
		{Construction{"peg", "peg:n=1008,m=504,dv=3,seed=1", "Progressive edge growth, binary or with q over GF(q)"}, parsePEG},
	}
}

func maskable(define func(a, b, c int) (array, error), keyA, keyB, keyC string) func(*parameters) recipe {
	return func(p *parameters) recipe {
		a, b, c := p.number(keyA), p.number(keyB), p.number(keyC)
		mask := optional(p, "mask", nil, parseMatrix)
		return func(job *setup.Job) (*draft, error) {
			blocks, err := define(a, b, c)
			if err == nil && mask != nil {
				blocks, err = blocks.withGivenMask(mask)
			}
			if err != nil {
				return nil, err
			}
			return blocks.draft(job)
		}
	}
}

// single parses a family with one parameter.
func single(construct func(int) (*draft, error), key string) func(*parameters) recipe {
	return func(p *parameters) recipe {
		value := p.number(key)
		return func(*setup.Job) (*draft, error) { return construct(value) }
	}
}

func splittable(define func(s int) (plane, error)) func(*parameters) recipe {
	return func(p *parameters) recipe {
		s, rows, columns := p.number("s"), p.numberOr("rows", 1), p.numberOr("columns", 1)
		return func(*setup.Job) (*draft, error) {
			whole, err := define(s)
			if err != nil {
				return nil, err
			}
			return whole.split(rows, columns)
		}
	}
}

func parseBIBD(p *parameters) recipe {
	w, t := p.number("w"), p.number("t")
	return func(*setup.Job) (*draft, error) { return draftBIBD(w, t) }
}
