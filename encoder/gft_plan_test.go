package encoder

import (
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/internal/equations"
)

// Compiling the method would take several times as long as the rest of planning.
func TestGuessRulesOutGFTForStandardCodes(t *testing.T) {
	for _, name := range []string{"ccsds-8176-7154", "ccsds-8160-7136", "nr-bg1-z15", "nr-bg2-z13", "wifi-648-324", "wifi-648-540"} {
		c, err := catalog.Lookup(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, tier := range Tiers() {
			s, err := newSettings([]Option{WithTier(tier)})
			if err != nil {
				t.Fatal(err)
			}
			p := newPlanner(nil, c, equations.Encoding(c, c.Transmitted()), s)
			if _, _, err := p.choose(s); err != nil {
				t.Fatal(err)
			}
			for _, o := range p.contenders {
				if o.method == GFT && (o.err != nil || o.exact) {
					t.Errorf("%s on %s: the %v layout was compiled or refused (%v)", name, tier, o.layout, o.err)
				}
			}
		}
	}
}
