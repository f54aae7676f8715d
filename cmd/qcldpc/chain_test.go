package main

import (
	"encoding/hex"
	"fmt"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/internal/testkit/chaintest"
	"github.com/qcldpc/qcldpc/internal/testkit/vectors"
)

// The digests are among those of the packages' tests.
func TestChainCommandsGiveThePinnedBits(t *testing.T) {
	for _, c := range []struct {
		line, message string
		bits          int
		digest        string
	}{
		{"dvb dvbs2-16200-9720 --modulation 8psk", "dvbs2-16200-9720/8psk", 9552, "fd81565601155193154254fb697422adf2efbf68a38f2300e387a7ef877468ab"},
		{"dvb dvbs2x-30780-5840 --modulation bpsk", "dvbs2x-30780-5840/bpsk", 5660, "7ad9370cf7b03357f515f65447bccbb2dae54e026b89dd5d7414b09ede8024f4"},
		{"ccsds cadu ccsds-2048-1024", "ccsds-2048-1024/cadu-r255", 8 * 384, "0e2c9934c84fcf7c5dc2167e6172a0255670610b90d751f4e67f72456eac5933"},
		{"ccsds cadu ccsds-8160-7136 --randomizer r131071", "ccsds-8160-7136/cadu-r131071", 8 * 892, "f4a74d41fbdc3c3554a4248d6a486750bd4c34b0c9200bf360454a9b1a452b2e"},
		{"ccsds cltu ccsds-128-64 --tail 2026", "ccsds-128-64/cltu-tail2026", 8 * 21, "9e80bb84ad588286f3cb7b65b46fee810a4ea210580aef4b7273840b66d9fe35"},
		{"wifi --rate 1/2 --ncbps 108 --npld 108", "wifi-pk-01", 108, "ec44d4867fc799e79b5b0aa8f8f1eab53517e3ba1ab0ede1a7bfb6ee19a30884"},
		{"wifi --rate 3/4 --ncbps 208", "wifi-pk-40", 816, "b07fb2bb3c058209de70ddef8cef198cb786a8234bb509f7f34f89dd1a1c3d96"},
	} {
		message := vectors.Message(c.message, c.bits)
		coded := run(t, string(message), c.line).ok()
		if chaintest.Digest([]byte(coded)) != c.digest {
			t.Errorf("%s: wrong bits", c.line)
		}
		text := run(t, hex.EncodeToString(message), c.line+" --format hex").ok()
		if strings.ReplaceAll(text, "\n", "") != hex.EncodeToString([]byte(coded)) || !strings.HasSuffix(text, "\n") {
			t.Errorf("%s: the hexadecimal differs", c.line)
		}
	}
}

func TestCLTUAsTextBits(t *testing.T) {
	var want strings.Builder
	for _, b := range []byte(run(t, "\x20\xab", "ccsds cltu ccsds-128-64 --tail b4").ok()) {
		fmt.Fprintf(&want, "%08b", b)
	}
	if got := run(t, "00100000 10101011", "ccsds cltu ccsds-128-64 --tail b4 --format bits").ok(); got != want.String()+"\n" {
		t.Errorf("got %q, want %q", got, want.String())
	}
}

func TestWiFiDescribe(t *testing.T) {
	run(t, randomData(102), "wifi --describe --rate 3/4 --ncbps 208").prints("1 of wifi-1944-1458", "(Npunc) 54 bits", "1248 bits in 6 symbols")
	run(t, "", "wifi --describe --json --rate 1/2 --ncbps 108 --npld 108").object().has(t, map[string]string{"navbits": "324", "extra_symbol": "true"})
	run(t, "", "wifi --describe --json --rate 1/2 --ncbps 108 --npld 108 --stbc").object().has(t, map[string]string{"navbits": "432", "symbols": "4"})
}

func TestChainCommandsRefuseAndKeepTheOutput(t *testing.T) {
	files := map[string]string{"out": "good"}
	inDirectory(t, files)
	for _, c := range [][3]string{
		{"", "dvb", "CODE is missing"},
		{"", "dvb dvbs2-64800-16200 --modulation 8psk", "it takes none, qpsk"},
		{"abc", "dvb dvbs2-16200-7200", "--pad"},
		{"", "ccsds cadu ccsds-128-64", "ccsds-8160-7136"},
		{"abc", "ccsds cadu ccsds-2048-1024", "--pad"},
		{"", "ccsds cltu ccsds-128-64", "no data"},
		{"a", "ccsds cltu ccsds-512-256 --tail b4", "no tail"},
		{"0010 0000 0", "ccsds cltu ccsds-128-64 --format bits", "partial frame"},
		{"a", "wifi --rate 1/2", "--ncbps"},
		{"a", "wifi --rate 7/8 --ncbps 52", "5/6"},
		{"a", "wifi --rate 1/2 --ncbps 52 --npld 0", "Npld is 0"},
		{"a", "wifi --rate 1/2 --ncbps 52 --npld 9", "--npld is 9"},
		{"", "wifi --rate 1/2 --ncbps 52", "empty"},
	} {
		run(t, c[0], c[1]+" -o out").fails(statusBadInput, c[2])
	}
	wantDirectory(t, files)
}
