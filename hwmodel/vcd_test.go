package hwmodel_test

import (
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/hwmodel"
)

// readVCD returns each signal's value at every falling clock edge, and the last time.
func readVCD(t *testing.T, text string) (samples map[string][]string, end string) {
	t.Helper()
	samples = map[string][]string{}
	names, widths, values := map[string]string{}, map[string]string{}, map[string]string{}
	for line := range strings.Lines(text) {
		words := strings.Fields(line)
		switch line[0] {
		case '$':
			if words[0] == "$var" {
				if names[words[3]] != "" {
					t.Fatalf("%s is declared twice", words[3])
				}
				names[words[3]], widths[words[3]] = words[4], words[2]
			}
			continue
		case '#':
			end = words[0][1:]
			continue
		case 'b':
			words[0] = words[0][1:]
		default:
			words = []string{words[0][:1], words[0][1:]}
		}
		value, id := words[0], words[1]
		if widths[id] != strconv.Itoa(len(value)) {
			t.Fatalf("%q is not %s bits wide", line, widths[id])
		}
		if values[names[id]] = value; names[id] == "clk" && value == "0" {
			for name, value := range values {
				samples[name] = append(samples[name], value)
			}
		}
	}
	if len(samples) != len(names) {
		t.Fatalf("%d signals are declared, but %d have names and values", len(names), len(samples))
	}
	return samples, end
}

func TestVCDShowsTheFiveBitTrace(t *testing.T) {
	c, err := fiveBitCode()
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := newModel(t, c, hwmodel.RCE).WriteVCD(&text, []byte{0b10110_000}, 100e6); err != nil {
		t.Fatal(err)
	}
	samples, end := readVCD(t, text.String())
	for name, want := range map[string]string{
		"acc_0":     "00000 10101 11010 11000 11001 11100 01110 00111 00011 00001 00000", // position 0 is on the right
		"in_data":   "1 0 1 1 0 0 0 0 0 0 0",
		"in_last":   "0 0 0 0 1 0 0 0 0 0 0",
		"out_data":  "0 1 0 1 1 0 0 0 1 1 1",
		"out_valid": "0 1 1 1 1 1 1 1 1 1 1",
		"out_last":  "0 0 0 0 0 0 0 0 0 0 1",
	} {
		if got := strings.Join(samples[name], " "); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
	if end != "110000" {
		t.Errorf("11 clocks of 10 ns end at %s ps", end)
	}
}

func TestVCDHasEveryRegister(t *testing.T) {
	forEachArch(t, func(t *testing.T, c *code.Code, m *hwmodel.Model) {
		var text strings.Builder
		if err := m.WriteVCD(&text, randomMessages(c, 1), 1e9); err != nil {
			t.Fatal(err)
		}
		samples, _ := readVCD(t, text.String())
		clocks := m.Cost().LatencyToLast + 1
		for _, r := range m.Start().Registers() {
			if len(samples[r.Name]) != clocks {
				t.Errorf("%s has %d samples, want %d", r.Name, len(samples[r.Name]), clocks)
			}
		}
	})
}

func TestVCDErrors(t *testing.T) {
	m, message := newModel(t, lookup(t, "ccsds-128-64"), hwmodel.RCE), make([]byte, 8)
	for _, hertz := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		if m.WriteVCD(io.Discard, message, hertz) == nil {
			t.Errorf("%v Hz is accepted", hertz)
		}
	}
	for _, size := range []int{0, 7} {
		if err := m.WriteVCD(io.Discard, message[:size], 1e6); !errors.Is(err, code.ErrLength) {
			t.Errorf("%d bytes give %v", size, err)
		}
	}
	reader, writer := io.Pipe()
	_ = reader.Close()
	if err := m.WriteVCD(writer, message, 1e6); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a closed pipe gives %v", err)
	}
}
