package hwmodel

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"strings"
	"text/template"

	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

//go:embed templates
var templates embed.FS

// File is a generated file. Its Name has no directory.
type File struct {
	Name string
	Data []byte
}

// synthesizable is a design that can be written in Verilog.
type synthesizable interface {
	verilog(m module) ([]byte, error)
}

// module is what every template knows.
type module struct {
	Ports
	Module, Code, Field   string
	Arch                  Arch
	N, K                  int
	InputBits, OutputBits int
	Cost                  Cost
}

// Verilog returns a synthesizable Verilog-2001 module, then its self-checking
// test bench, then the bench's vectors. Written to one folder, they run with
//
//	iverilog -o sim *.v && vvp sim
//
// The module behaves as a [Machine] does on every clock. LFSR and DMU have
// none, and their error wraps [ErrUnsuitable].
func (m *Model) Verilog() ([]File, error) {
	if m.design == nil {
		return nil, frame.Unmade()
	}
	d, ok := m.design.(synthesizable)
	if !ok {
		return nil, fmt.Errorf("%w: %s has no Verilog; only %s do", ErrUnsuitable, m.arch, list([]Arch{RCE, SRAA, SRMA, Iterative}, "and"))
	}
	ports, bits := m.Ports(), m.code.Field().Bits()
	top := module{
		Ports: ports, Module: m.identifier(), Code: commentWord(m.code.Name()), Field: m.code.Field().String(), Arch: m.arch,
		N: m.code.N(), K: m.code.K(), InputBits: ports.InputLanes * bits, OutputBits: ports.OutputLanes * bits, Cost: m.Cost(),
	}
	source, err := d.verilog(top)
	if err != nil {
		return nil, err
	}
	bench, err := m.testBench(top)
	if err != nil {
		return nil, err
	}
	return append([]File{{top.Module + ".v", source}}, bench...), nil
}

// maxNameLength keeps the tail of a long name, where a path has its file.
const maxNameLength = 64

// identifier names the module. The name of a code can come from anywhere, so
// only its ASCII letters and digits get through.
func (m *Model) identifier() string {
	words := strings.FieldsFunc(strings.ToLower(commentWord(m.code.Name())), func(r rune) bool { return !isAlphanumeric(r) })
	if words = append(words, string(m.arch)); m.width > 1 {
		words = append(words, fmt.Sprint("w", m.width))
	}
	return "ldpc_" + strings.Join(words, "_")
}

// commentWord makes a name one word that can neither end a comment nor be taken
// for a tool's directive.
func commentWord(name string) string {
	word := strings.Map(func(r rune) rune {
		if isAlphanumeric(r) || strings.ContainsRune("-+.,:=", r) {
			return r
		}
		return '_'
	}, cmp.Or(name, "unnamed"))
	return word[max(0, len(word)-maxNameLength):]
}

func isAlphanumeric(r rune) bool {
	return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9'
}

func render[View accumulatorView | srmaView | iterativeView | benchView](name string, view View) ([]byte, error) {
	t, err := template.New(name).Funcs(template.FuncMap{"span": span, "join": strings.Join}).
		ParseFS(templates, "templates/common.tmpl", "templates/"+name)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	err = t.Execute(&text, view)
	return text.Bytes(), err
}

// span returns the range in the declaration of a vector, and nothing for one bit.
func span(bits int) string {
	if bits == 1 {
		return ""
	}
	return fmt.Sprintf("[%d:0] ", bits-1)
}

func literal(bits, value int) string { return fmt.Sprintf("%d'd%d", bits, value) }

// hexDigits writes bits, given lowest first and one a byte, as a number.
func hexDigits(bits []byte) string {
	digits := make([]byte, (len(bits)+3)/4)
	for i, b := range bits {
		digits[len(digits)-1-i/4] |= b << (i % 4)
	}
	for i, digit := range digits {
		digits[i] = "0123456789abcdef"[digit]
	}
	return string(digits)
}

// counterView is the width and the constants of a counter.
type counterView struct {
	Bits            int
	Zero, One, Last string
}

func viewCounter(values int) counterView {
	bits := counterBits(values)
	return counterView{bits, literal(bits, 0), literal(bits, 1), literal(bits, values-1)}
}

// caseLabel makes the last of some cases the default, so that no latch is inferred.
func caseLabel(i, cases int) string {
	if i == cases-1 {
		return "default"
	}
	return literal(counterBits(cases), i)
}
