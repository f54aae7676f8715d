package catalog

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle"
	"github.com/qcldpc/qcldpc/internal/testkit/oracle/bridge"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

func mustLookup(t *testing.T, name string) *code.Code {
	t.Helper()
	c, err := Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestListHasEveryStandardCode(t *testing.T) {
	want := map[string]Entry{}
	for _, v := range vectors.Cases(vectors.Standards()...) {
		want[v.Code] = Entry{Name: v.Code, Family: v.Set, N: v.N, K: v.K}
	}
	for _, e := range List() {
		if e.Description == "" {
			t.Errorf("%s has no description", e.Name)
		}
		if e.Description = ""; e != want[e.Name] {
			t.Errorf("got %v, want %v", e, want[e.Name])
		}
		delete(want, e.Name)
	}
	if len(want) > 0 {
		t.Errorf("not listed: %v", want)
	}
}

func TestDescriptions(t *testing.T) {
	for name, want := range map[string]string{
		"ccsds-1280-1024":     "CCSDS AR4JA, rate 4/5",
		"ccsds-128-64":        "CCSDS telecommand, rate 1/2",
		"dvbs2-64800-32400":   "DVB-S2 normal frame, rate 1/2",
		"dvbs2-16200-7200":    "DVB-S2 short frame, rate 1/2",
		"dvbs2x-64800-37440b": "DVB-S2X normal frame, rate 104/180",
		"dvbs2x-30780-5840":   "DVB-S2X VL-SNR medium frame, rate 1/5",
		"dvbt2-16200-3240":    "DVB-T2 short frame, rate 1/4",
		"docsis-5940-5040":    "DOCSIS 3.1 upstream, medium code, rate 28/33",
		"gps-548-274":         "GPS L1C CNAV-2 subframe 3",
		"nr-bg2-z15":          "5G NR base graph 2, lifting size 15",
		"wifi-1944-1620":      "Wi-Fi (IEEE 802.11n), rate 5/6",
		"wimax-576-432b":      "WiMAX (IEEE 802.16e), rate 3/4B",
		"beidou-96-48":        "BeiDou B2a B-CNAV2, over GF(64)",
	} {
		entries := List()
		if got := entries[slices.IndexFunc(entries, func(e Entry) bool { return e.Name == name })].Description; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

// The oracle is too slow for the long codes, whose codewords the encoder's tests pin.
func TestCodesGiveTheExpectedCodewords(t *testing.T) {
	maxRows := 1100
	if testing.Short() {
		maxRows = 150
	}
	for _, v := range vectors.Cases() {
		if testing.Short() && v.N > 2000 {
			continue
		}
		c := mustLookup(t, v.Code)
		if c.Name() != v.Code || c.N() != v.N || c.K() != v.K {
			t.Errorf("%s: got %s (%d,%d), want (%d,%d)", v.Code, c.Name(), c.N(), c.K(), v.N, v.K)
		}
		if c.Rows() <= maxRows && !v.Matches(bridge.Reference(t, c).Encode(v.Message)) {
			t.Errorf("%s: wrong codeword", v.Code)
		}
	}
}

// With 50 in place of the entry 68, the ten shortest would have 4-cycles.
func TestWiMAXRateFiveSixthsHasNoFourCycles(t *testing.T) {
	for z := 24; z <= 96; z += 4 {
		if c := mustLookup(t, "wimax-"+sizes(24*z, 20*z)); c.Girth() < 6 {
			t.Errorf("%s has girth %d", c.Name(), c.Girth())
		}
	}
}

func TestLookupIgnoresCaseAndSharesCodes(t *testing.T) {
	if mustLookup(t, " WiMAX-2304-1536A\n") != mustLookup(t, "wimax-2304-1536a") {
		t.Error("the code was built twice")
	}
}

func TestUnknownNames(t *testing.T) {
	for name, want := range map[string]string{
		"ccsds-2048-1025":        "did you mean ccsds-2048-1024",
		"dvb-s2-64800-32400":     "did you mean dvbs2-64800-32400?",
		"NR_BG1_Z384":            "did you mean nr-bg1-z384?",
		"nr-bg1-z383":            "nr-bg1-z384",
		"nr-bg1-z17":             "did you mean nr-bg1-z16 or nr-bg1-z18",
		"wimax-2304-1536":        "wimax-2304-1536a or wimax-2304-1536b",
		"wifi-1944":              "wifi-1944-972 or wifi-1944-1296",
		"beidou":                 "beidou-200-100",
		"rs-qc":                  "did you mean rs-qc:q=32,gamma=10,rho=32?",
		"rsqc:q=8,gamma=2,rho=4": "did you mean rs-qc:q=32,gamma=10,rho=32?",
		"":                       "",
		"---":                    "",
		`C:\codes\h.alist`:       "",
		strings.Repeat("é", 1e4): "",
	} {
		_, err := Lookup(name)
		if !errors.Is(err, ErrUnknown) || !strings.Contains(err.Error(), want) ||
			strings.Contains(err.Error(), "did you mean") != (want != "") || len(err.Error()) > 300 {
			t.Errorf("%.40q: got %v, want %q", name, err, want)
		}
	}
}

func TestSystematicVectorOfTheSmallestTransformCode(t *testing.T) {
	bits := func(text string) []byte {
		var symbols []uint32
		for _, digit := range strings.ReplaceAll(text, " ", "") {
			symbols = append(symbols, uint32(digit-'0'))
		}
		return oracle.Pack(symbols, 1)
	}
	c := mustLookup(t, "rs-gft:q=7,n=7,m=3")
	got := bridge.Reference(t, c).Encode(bits(strings.Repeat("100", 10)))
	if want := bits("1001001 0010010 0100100 1001001 0111110 0100010 0111110"); !bytes.Equal(got, want) {
		t.Errorf("got %08b, want %08b", got, want)
	}
}

func BenchmarkList(b *testing.B) {
	for b.Loop() {
		loadStandards()
	}
}

// BenchmarkFirstLookup includes reading the tables, as in a new process.
func BenchmarkFirstLookup(b *testing.B) {
	for i, e := range List() {
		if !slices.Contains([]string{"ccsds-32768-16384", "ccsds-20480-16384", "ccsds-8160-7136", "nr-bg1-z384", "dvbs2-64800-38880", "atsc3-64800-21600", "wifi-1944-972", "beidou-200-100"}, e.Name) {
			continue
		}
		b.Run(e.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := loadStandards()[i].code(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
