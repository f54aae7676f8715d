package encoder_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
)

func requireBlocks(t *rapid.T, c *code.Code) {
	if _, err := encoder.New(c, encoder.WithMethod(encoder.Iterative), encoder.WithLayout(encoder.Word)); err != nil {
		t.Fatalf("the code does not run on blocks: %v", err)
	}
}

func TestStaircasesPuncturedHereAndThere(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		s := drawBlocks(t, random, gf2m.Binary(), rapid.IntRange(2, 70).Draw(t, "z"))
		s.Staircase = true
		def := expand(s)
		spread := rapid.SampledFrom([]int{1, 3, 90}).Draw(t, "spread")
		for column := s.BlockColumns*s.Z + random.IntN(3); column < def.Columns; column += 8 + random.IntN(spread) {
			def.Punctured = append(def.Punctured, column)
		}
		def.Shortened, def.Padding = code.Range(0, random.IntN(s.Z)), random.IntN(3)
		c, err := code.FromStructure(s, code.WithPunctured(def.Punctured), code.WithShortened(def.Shortened), code.WithPadding(def.Padding))
		agreeWithOracle(t, random, def, c, err)
		requireBlocks(t, c)
	})
}

// The matrix follows the wording of ATSC A/322 for type A, with any sizes.
func TestStaircasesFollowedByPlainChecks(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		z, groups := rapid.IntRange(2, 70).Draw(t, "z"), rapid.IntRange(1, 3).Draw(t, "groups")
		q1, q2 := rapid.IntRange(2, 4).Draw(t, "q1"), rapid.IntRange(0, 4).Draw(t, "q2")
		k, m1, m2 := groups*z, q1*z, q2*z
		def := oracle.Definition{Columns: k + m1 + m2}
		add := func(row, column int) {
			def.Entries = append(def.Entries, oracle.Entry{Row: row, Column: column, Value: 1})
		}
		for g := range groups + q1 {
			for _, x := range random.Perm(m1 + m2)[:3] {
				for i := range z {
					if x >= m1 {
						add(m1+(x-m1+i*q2)%m2, g*z+i)
					} else if g < groups {
						add((x+i*q1)%m1, g*z+i)
					}
				}
			}
		}
		for i := range m1 {
			if add(i, k+i%q1*z+i/q1); i+1 < m1 {
				add(i+1, k+i%q1*z+i/q1)
			}
		}
		for i := range m2 {
			add(m1+i, k+m1+i%q2*z+i/q2)
		}
		damaged := rapid.IntRange(0, 4).Draw(t, "damaged") == 4
		if damaged {
			def.Entries[random.IntN(len(def.Entries))] = def.Entries[len(def.Entries)-1]
			def.Entries = def.Entries[:len(def.Entries)-1]
		}
		var entries []code.Entry
		for _, e := range def.Entries {
			entries = append(entries, code.Entry{Row: e.Row, Column: e.Column, Value: 1})
		}
		plain, err := code.FromEntries(m1+m2, def.Columns, entries)
		if err != nil {
			t.Fatal(err)
		}
		if !damaged {
			requireBlocks(t, plain)
		}
		c, err := plain.With(drawOptions(t, random, &def, z)...)
		agreeWithOracle(t, random, def, c, err)
	})
}
