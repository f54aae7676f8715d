package main

import (
	"strings"
	"testing"
)

func TestCodesAreFoundByWhatPeopleCallThem(t *testing.T) {
	names := func(args ...string) (names []string) {
		for _, c := range findCodes(args).Codes {
			names = append(names, c.Name)
		}
		return names
	}
	for search, want := range map[string]string{
		"s2x 13/45":          "dvbs2x-64800-18720",
		"DVB-S2X 26/45":      "dvbs2x-64800-37440a dvbs2x-16200-9360",
		"s2x 1/2":            "dvbs2x-64800-32400",
		"dvb normal 1/2":     "dvbs2-64800-32400 dvbt2-64800-32400",
		"dvb_t2 short 3/5":   "dvbt2-16200-9720",
		"vlsnr medium 1/3":   "dvbs2x-30780-10800",
		"atsc3.0 16200 1/3":  "atsc3-16200-5400",
		"802.11ad 13/16":     "wigig-672-546",
		"802.11ax (648,540)": "wifi-648-540",
		"wimax 2304 2/3a":    "wimax-2304-1536a",
		"5g bg2 384":         "nr-bg2-z384",
		"docsis 3.1 long":    "docsis-16200-14400",
		"25G-EPON":           "epon-17664-14592",
		"gps l1c":            "gps-1200-600 gps-548-274",
		"ft4":                "ft8-174-91",
		"s2x 3/45":           "",
		"wifi 1/0":           "",
		"-- ??":              "",
	} {
		for _, args := range [][]string{strings.Fields(search), {search}} {
			if got := strings.Join(names(args...), " "); got != want {
				t.Errorf("%q finds %q, want %q", args, got, want)
			}
		}
	}
	// 10 of DVB-S2, 12 of S2X and 9 of T2.
	if got := len(names("dvb", "short")); got != 31 {
		t.Errorf("dvb short finds %d codes", got)
	}
	if got := len(names("base graph 2")); got != 51 {
		t.Errorf("the phrase finds %d codes", got)
	}
	run(t, "", "codes s2x 13/45").prints("dvbs2x-64800-18720 64800 18720")
}
