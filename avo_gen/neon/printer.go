// Package neon generates the NEON kernels. Avo has no arm64 back end, so this
// is a printer of Go assembly with a pool of registers. It uses nothing newer
// than ARMv8.0, and PMULL only in kernels whose callers check for it.
package neon

import (
	"encoding/binary"
	"fmt"
	"go/ast"
	"go/parser"
	"math/bits"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// A printer writes the kernels.
type printer struct {
	text    strings.Builder
	kernels []kernel.Spec
	frame   []string // the kernel's parameters and results, a word each
	busy    registers
	err     error
}

// Generate returns the neon tier.
func Generate() ([]kernel.Tier, error) {
	p := &printer{}
	p.text.WriteString("#include \"textflag.h\"\n")
	p.opKernels()
	p.product()
	p.sliceKernels()
	p.transpose()
	p.reverseBits()
	p.symbolKernels()
	p.remainders()
	p.moveBits()
	p.zipBits()
	p.layerKernels()
	p.softKernels()
	p.wideSums()
	p.addGold()
	p.interleaveBits()
	p.zipKernels()
	p.laneSum()
	p.blockSum()
	p.lookUpRows()
	p.smallSum()
	p.pickBits()
	p.squeeze()
	p.shuffleSum()
	return []kernel.Tier{{Name: "NEON", Assembly: p.text.String(), Kernels: p.kernels}}, p.err
}

func (p *printer) fail(problem string) {
	if p.err == nil {
		p.err = fmt.Errorf("%s: %s", p.kernels[len(p.kernels)-1].Name, problem)
	}
}

// emit prints an instruction. As always in Go assembly, the destination is last.
func (p *printer) emit(opcode string, operands ...operand) {
	texts := make([]string, len(operands))
	for i, o := range operands {
		texts[i] = o.String()
	}
	line := fmt.Sprintf("%-8s %s", opcode, strings.Join(texts, ", "))
	p.text.WriteString("\t" + strings.TrimSpace(line) + "\n")
}

// encode prints an instruction that the Go assembler lacks, with its meaning in Arm's syntax.
func (p *printer) encode(word uint32, meaning string) {
	p.emit("WORD", text(fmt.Sprintf("$0x%08x // %s", word, meaning)))
}

func (p *printer) label(name string) { p.text.WriteString("\n" + name + ":\n") }

func (p *printer) branch(opcode, label string) { p.emit(opcode, text(label)) }

// begin starts a kernel, with all registers free.
func (p *printer) begin(spec kernel.Spec) { p.beginWithFrame(spec, 0) }

// beginWithScratch is begin for a kernel with memory on its stack, whose address it returns.
func (p *printer) beginWithScratch(spec kernel.Spec, bytes int) integer {
	p.beginWithFrame(spec, bytes+8)
	return p.compute("ADD", imm(16), text("RSP")) // past the link register, and aligned
}

func (p *printer) beginWithFrame(spec kernel.Spec, bytes int) {
	p.kernels, p.frame, p.busy = append(p.kernels, spec), nil, registers{integers: reservedIntegers}
	expression, err := parser.ParseExpr("func" + spec.Signature)
	signature, ok := expression.(*ast.FuncType)
	if err != nil || !ok {
		p.fail("bad signature " + spec.Signature)
		return
	}
	ast.Inspect(signature, func(node ast.Node) bool {
		if field, ok := node.(*ast.Field); ok {
			for _, name := range field.Names {
				p.frame = append(p.frame, name.Name)
			}
		}
		return true
	})
	fmt.Fprintf(&p.text, "\n// func %[1]sNEON%[2]s\nTEXT ·%[1]sNEON(SB), $%[4]d-%[3]d\n", spec.Name, spec.Signature, 8*len(p.frame), bytes)
}

// slot returns the place of a parameter or result.
func (p *printer) slot(name string) operand {
	index := slices.Index(p.frame, name)
	if index < 0 {
		p.fail("no parameter " + name)
	}
	return text(fmt.Sprintf("%s+%d(FP)", name, 8*index))
}

// argument loads a parameter into a new register.
func (p *printer) argument(name string) integer { return p.compute("MOVD", p.slot(name)) }

// table prints constant data, between kernels, and returns its address.
func (p *printer) table(name string, data []byte) operand {
	p.text.WriteString("\n")
	for i := 0; i < len(data); i += 8 {
		fmt.Fprintf(&p.text, "DATA %s<>+%d(SB)/8, $0x%016x\n", name, i, binary.LittleEndian.Uint64(data[i:]))
	}
	fmt.Fprintf(&p.text, "GLOBL %s<>(SB), RODATA|NOPTR, $%d\n", name, len(data))
	return text("$" + name + "<>(SB)")
}

// registers has a bit for each register that is in use.
type registers struct{ integers, vectors uint32 }

// R18 is the platform's, R27 the assembler's and R28 the goroutine; the frame,
// link and stack registers follow.
const reservedIntegers = 1<<18 | 0x1f<<27

func (p *printer) take(busy *uint32) int {
	number := bits.TrailingZeros32(^*busy)
	if number == 32 {
		p.fail("out of registers")
	}
	*busy |= 1 << number
	return number
}

func (p *printer) integer() integer { return integer(p.take(&p.busy.integers)) }
func (p *printer) vector() vector   { return vector(p.take(&p.busy.vectors)) }

func (p *printer) free(vectors ...vector) {
	for _, v := range vectors {
		p.busy.vectors &^= 1 << v
	}
}

// scope frees the registers that body takes.
func (p *printer) scope(body func()) {
	before := p.busy
	body()
	p.busy = before
}

// keep takes back vectors that a scope computed.
func (p *printer) keep(vectors ...vector) {
	for _, v := range vectors {
		p.busy.vectors |= 1 << v
	}
}
