package vectors

import (
	"encoding/hex"
	"os"
	"strconv"
	"strings"
	"testing"
)

func TestEverySetIsComplete(t *testing.T) {
	want := map[string]int{"ccsds": 14, "nr": 102, "dvbs2": 21, "wifi": 12, "wimax": 114, "beidou": 16, "constructions": 22, "cited": 9,
		"dvbs2x": 43, "dvbt2": 15, "atsc3": 24, "docsis": 3, "epon": 1, "wigig": 4, "gps": 2, "navic": 2, "ft8": 1}
	for _, c := range Cases() {
		want[c.Set]--
	}
	for set, missing := range want {
		if missing != 0 {
			t.Errorf("%s lacks %d cases", set, missing)
		}
	}
}

func TestMessage(t *testing.T) {
	if got := hex.EncodeToString(Message("nr-bg1-z2", 44)); got != "2d9f15ae6420" {
		t.Errorf("got %s", got)
	}
}

func TestCasesAgreeWithTheirSources(t *testing.T) {
	for _, set := range Sets() {
		text, err := os.ReadFile(External(t, "vectors", set+".tsv"))
		if err != nil {
			t.Fatal(err)
		}
		var rows [][]string
		for line := range strings.Lines(string(text)) {
			if !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "code\t") {
				rows = append(rows, strings.Fields(line))
			}
		}
		cases := Cases(set)
		if len(cases) != len(rows) {
			t.Fatalf("%s: %d cases for %d rows", set, len(cases), len(rows))
		}
		for i, c := range cases {
			row := rows[i]
			same := row[0] == c.Code && row[1] == strconv.Itoa(c.K) && row[2] == strconv.Itoa(c.N)
			if len(row) == 4 || set == "cited" {
				same = same && row[len(row)-1] == hex.EncodeToString(c.Digest[:])
			} else {
				codeword, err := hex.DecodeString(row[4])
				same = same && err == nil && row[3] == hex.EncodeToString(c.Message) && c.Matches(codeword)
			}
			if !same {
				t.Errorf("%s differs from its source", c.Code)
			}
		}
	}
}
