package codefile

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// The names that a program gives to numbers, for sizes and for the zero block.

const constantValue = `\(*\s*(?:\(\s*\w[\w ]*\)\s*)?\(*([-~]?\s*(?:0[xX][[:xdigit:]]+|\d+)|\w+\s*[-+*/]\s*\w+|[\w.]+|std::numeric_limits<u\w+>::max)[uUlL]*[\s()]*`

var (
	define     = lazyPattern(`^#\s*define\s+(\w+)\s+` + constantValue + `(?:$|/[/*])`)
	assignment = lazyPattern(`(\w+)(?:(?:\s*:\s*\w+)?\s*=|\{)\s*` + constantValue + `(?:$|[;,}])`)
)

// size returns the value of a number or a constant, or 0.
func (s *scanner) size(text string) int {
	value, _ := s.constant(strings.Trim(text, "[()"))
	return max(int(value), 0)
}

func (s *scanner) constant(text string) (int32, bool) {
	if value, ok := s.constants[text]; ok {
		return value, true
	}
	if strings.HasPrefix(text, "std::") || text == "~0" || text == "UINT32_MAX" || text == "UINT_MAX" {
		return -1, true
	}
	if value, err := parseNumber([]byte(text)); err == nil {
		return value, true
	}
	if match := twoTerms().FindStringSubmatch(text); match != nil {
		return s.workedOut(match[1], match[2], match[3])
	}
	value, err := strconv.ParseInt(strings.TrimRight(strings.ReplaceAll(text, " ", ""), "uUlL"), 0, 64)
	if value == math.MaxUint32 {
		value = -1
	}
	return int32(value), err == nil && value == int64(int32(value))
}

var twoTerms = lazyPattern(`^(\w+)\s*([-+*/])\s*(\w+)$`)

// workedOut gives sizes such as N-K and N/Z their value, if it is a whole number.
func (s *scanner) workedOut(left, operator, right string) (int32, bool) {
	a, aIsKnown := s.constant(left)
	b, bIsKnown := s.constant(right)
	var value int64
	switch a, b := int64(a), int64(b); operator {
	case "+":
		value = a + b
	case "-":
		value = a - b
	case "*":
		value = a * b
	default:
		if b == 0 || a%b != 0 {
			return 0, false
		}
		value = a / b
	}
	return int32(value), aIsKnown && bIsKnown && value == int64(int32(value))
}

func (s *scanner) setConstant(match [][]byte) {
	value, ok := s.constant(string(match[2]))
	switch name := string(match[1]); {
	case !ok || !identifier().MatchString(name):
		delete(s.constants, name)
	case s.constants == nil:
		s.constants = map[string]int32{name: value}
	case len(s.constants) < maxVariables:
		s.constants[name] = value
	}
}

func (s *scanner) noteDefine(comment []byte) {
	if start := comment[:min(len(comment), 500)]; bytes.Contains(start, []byte("define")) {
		if match := define().FindSubmatch(start); match != nil {
			s.setConstant(match)
		}
	}
}

func (s *scanner) noteConstants(statements []byte) {
	for _, match := range assignment().FindAllSubmatch(statements, -1) {
		s.setConstant(match)
	}
}
