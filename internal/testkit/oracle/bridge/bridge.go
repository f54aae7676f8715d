// Package bridge hands a code's definition to the oracle, which itself may
// import nothing of this module.
package bridge

import (
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

// Definition copies what defines c, but not its message positions, so that the
// oracle works them out for itself.
func Definition(c *code.Code) oracle.Definition {
	def := oracle.Definition{
		Columns: c.Columns(), Polynomial: c.Field().Polynomial(),
		Shortened: c.Shortened(), Punctured: c.Punctured(), Padding: c.Padding(),
	}
	for e := range c.Entries() {
		def.Entries = append(def.Entries, oracle.Entry{Row: e.Row, Column: e.Column, Value: uint32(e.Value)})
	}
	for _, e := range oracle.Ones(c.ExtraChecks()) {
		e.Row += c.Rows()
		def.Entries = append(def.Entries, e)
	}
	return def
}

// Reference returns the oracle for a code with the default message positions.
func Reference(tb testing.TB, c *code.Code) *oracle.Code {
	tb.Helper()
	reference, err := oracle.New(Definition(c))
	if err != nil {
		tb.Fatal(err)
	}
	return reference
}
