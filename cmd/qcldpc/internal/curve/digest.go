package curve

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/qcldpc/qcldpc/code"
)

// Digest identifies all of a code that bears on its error rates, whatever its
// name and the form of its file. Saved reports hold it, so it must not change.
func Digest(c *code.Code) string {
	hash := sha256.New()
	_, _ = fmt.Fprintln(hash, c.Columns(), c.Field().Polynomial(), c.MessagePositions(), c.Punctured(), c.Shortened(), c.Padding(), c.ExtraChecks())
	for e := range c.Entries() {
		_, _ = fmt.Fprintln(hash, e.Row, e.Column, uint32(e.Value))
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// SameName reports whether a legend would call the two codes the same.
func (c Curve) SameName(other Curve) bool {
	return c.Code == other.Code && c.N == other.N && c.K == other.K
}

// SameCode reports whether two curves are of one code, as far as they tell.
func (c Curve) SameCode(other Curve) bool {
	return c.SameName(other) && (c.Digest == other.Digest || c.Digest == "" || other.Digest == "")
}
