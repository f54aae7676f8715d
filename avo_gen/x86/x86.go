// Package x86 generates the avx2 and avx512 kernels with Avo.
package x86

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
	"github.com/mmcloughlin/avo/reg"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

type (
	vector  = reg.VecVirtual
	integer = reg.GPVirtual
	memory  = operand.Mem
)

// A generator writes one tier's kernels.
type generator struct {
	*build.Context
	name    string
	bytes   int  // in a vector
	avx512  bool // there are masks, three-input logic, byte permutes and GFNI
	kernels []kernel.Spec
	tables  map[string]memory
}

// Generate returns the avx2 and avx512 tiers.
func Generate() ([]kernel.Tier, error) {
	var tiers []kernel.Tier
	for _, g := range []*generator{{name: "AVX2", bytes: 32}, {name: "AVX512", bytes: 64, avx512: true}} {
		g.Context, g.tables = build.NewContext(), map[string]memory{}
		g.opKernels()
		g.product()
		g.sliceKernels()
		g.transpose()
		g.reverseBits()
		g.symbolKernels()
		g.remainders()
		g.moveBits()
		g.zipBits()
		g.wideSums()
		g.addGold()
		g.zipKernels()
		g.laneSum()
		g.lookUp()
		g.shuffleSum()
		g.layerKernels()
		if g.avx512 {
			g.rotateSum()
			g.matrixProduct()
			g.copyRows()
		} else {
			g.blockSum()
			g.groupSum()
			g.smallSum() // avx512 shares the rest
			g.pickBits()
			g.squeeze()
			g.interleaveBits()
			g.addBytes()
			g.softKernels()
		}
		assembly, err := g.assembly()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", g.name, err)
		}
		tiers = append(tiers, kernel.Tier{Name: g.name, Assembly: assembly, Kernels: g.kernels})
	}
	return tiers, nil
}

// assembly allocates registers and prints the file, less Avo's own header.
func (g *generator) assembly() (string, error) {
	file, err := g.Result()
	if err != nil {
		return "", err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return "", err
	}
	text, err := printer.NewGoAsm(printer.NewDefaultConfig()).Print(file)
	_, body, _ := strings.Cut(string(text), "\n\n")
	return body, err
}

// begin starts a kernel.
func (g *generator) begin(spec kernel.Spec) {
	g.kernels = append(g.kernels, spec)
	g.Function(spec.Name + g.name)
	g.SignatureExpr("func" + spec.Signature)
}

// finish returns from a kernel. Avo adds no VZEROUPPER of its own.
func (g *generator) finish() {
	g.VZEROUPPER()
	g.RET()
}

// argument loads a parameter into a new register.
func (g *generator) argument(name string) integer {
	r := g.GP64()
	g.Load(g.Param(name), r)
	return r
}

// loop places a label where the front end fetches a tight loop in the fewest blocks.
func (g *generator) loop(label string) {
	g.Instruction(&ir.Instruction{Opcode: "PCALIGN", Operands: []operand.Op{imm(32)}})
	g.Label(label)
}

func to(label string) operand.LabelRef { return operand.LabelRef(label) }

// imm returns the smallest immediate that holds n.
func imm(n int) operand.Constant {
	if n >= 0 && n < 128 {
		return operand.U8(n)
	}
	return operand.I32(n)
}

func at(base reg.Register, offset int) memory { return memory{Base: base, Disp: offset} }

func indexed(base, index reg.Register, scale uint8) memory {
	return memory{Base: base, Index: index, Scale: scale}
}

// address returns a new register that holds an address or any sum of that form.
func (g *generator) address(m memory) integer {
	r := g.GP64()
	g.LEAQ(m, r)
	return r
}

func (g *generator) clone(r integer) integer {
	c := g.GP64()
	g.MOVQ(r, c)
	return c
}

// field loads 32 bits of a structure into a new register.
func (g *generator) field(structure integer, offset int) integer {
	r := g.GP64()
	g.MOVL(at(structure, offset), r.As32())
	return r
}

// plusField returns a new register that holds an address plus a field.
func (g *generator) plusField(base, structure integer, offset int) integer {
	r := g.field(structure, offset)
	g.ADDQ(base, r)
	return r
}

// alignedLocal returns the address of so many bytes of stack, on a cache line.
func (g *generator) alignedLocal(bytes int) integer {
	const line = 64
	r := g.address(g.AllocLocal(bytes + line).Offset(line - 1))
	g.ANDQ(imm(-line), r)
	return r
}

// limit lowers r to at most bound.
func (g *generator) limit(r, bound integer) {
	g.CMPQ(r, bound)
	g.CMOVQGT(bound, r)
}

// table returns the address of constant data, which is emitted once per name.
func (g *generator) table(name string, data []byte) memory {
	if _, emitted := g.tables[name]; !emitted {
		g.tables[name] = g.StaticGlobal(name)
		g.DataAttributes(attr.RODATA | attr.NOPTR)
		for i := 0; i < len(data); i += 8 {
			g.AddDatum(i, operand.U64(binary.LittleEndian.Uint64(data[i:])))
		}
	}
	return g.tables[name]
}

// firstBytes returns a mask of the low n bits, for n up to 64.
func (g *generator) firstBytes(n integer) reg.OpmaskVirtual {
	bits, mask := g.GP64(), g.K()
	g.MOVQ(imm(-1), bits)
	g.BZHIQ(n, bits, bits)
	g.KMOVQ(bits, mask)
	return mask
}
