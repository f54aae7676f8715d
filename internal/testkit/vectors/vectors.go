// Package vectors gives tests the expected codeword of every built-in code,
// as a digest of what an independent source produced.
package vectors

import (
	"crypto/sha256"
	"crypto/sha3"
	"embed"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

//go:embed digests/*.txt
var digests embed.FS

// Case is one message and the digest of its transmitted codeword.
type Case struct {
	Set     string // one of Sets
	Code    string // a name or spec for catalog.Lookup
	K, N    int    // in symbols
	Message []byte
	Digest  [sha256.Size]byte
}

// Matches reports whether the packed codeword is the expected one.
func (c Case) Matches(codeword []byte) bool { return sha256.Sum256(codeword) == c.Digest }

// Sets names the groups of cases.
func Sets() []string { return append(Standards(), "constructions", "cited") }

// Standards names the sets that are families of built-in codes.
func Standards() []string {
	return []string{"ccsds", "nr", "dvbs2", "wifi", "wimax", "beidou", "dvbs2x", "dvbt2", "atsc3", "docsis", "epon", "wigig", "gps", "navic", "ft8"}
}

// Cases returns the cases of the named sets, or of all if none is named.
// A BeiDou code can have several. It panics on a name that is not in Sets.
func Cases(sets ...string) []Case {
	if len(sets) == 0 {
		sets = Sets()
	}
	var cases []Case
	for _, set := range sets {
		text, err := digests.ReadFile("digests/" + set + ".txt")
		if err != nil {
			panic(err)
		}
		for line := range strings.Lines(string(text)) {
			if !strings.HasPrefix(line, "#") {
				cases = append(cases, parseCase(set, line))
			}
		}
	}
	return cases
}

func parseCase(set, line string) Case {
	c := Case{Set: set}
	var digest []byte
	fields, err := fmt.Sscanf(strings.TrimSpace(line), "%x %s %d %d %x", &digest, &c.Code, &c.N, &c.K, &c.Message)
	if fields < 4 {
		panic(fmt.Sprintf("vectors: line %q of %s: %v", line, set, err))
	}
	c.Digest = [sha256.Size]byte(digest)
	if c.Message == nil {
		c.Message = Message(c.Code, c.K)
	}
	return c
}

// Message returns the test message for a code or file name: the first bits of
// SHAKE128(name + "#0"), with the spare bits of the last byte cleared.
func Message(name string, bits int) []byte {
	message := sha3.SumSHAKE128([]byte(name+"#0"), (bits+7)/8)
	if used := bits % 8; used != 0 {
		message[len(message)-1] &^= 0xff >> used
	}
	return message
}

// External returns a path inside the directory of third-party test data that
// QCLDPC_TESTDATA names, and skips the test if the variable is unset.
func External(tb testing.TB, elem ...string) string {
	tb.Helper()
	root := os.Getenv("QCLDPC_TESTDATA")
	if root == "" {
		tb.Skip("QCLDPC_TESTDATA is unset, and this test reads third-party files from that directory")
	}
	return filepath.Join(append([]string{root}, elem...)...)
}
