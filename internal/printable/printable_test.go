package printable

import "testing"

func TestString(t *testing.T) {
	for text, want := range map[string]string{
		`C:\é "行列" <&>.qc`:   `C:\é "行列" <&>.qc`,
		"a\nb\r\tc\x1b[2J":   `a\nb\r\tc\x1b[2J`,
		"\u009b\u202e\uffff": `\u009b\u202e\uffff`,
		"caf\xe9\x00":        `caf\xe9\x00`,
	} {
		if got := String(text); got != want {
			t.Errorf("%q is shown as %s, want %s", text, got, want)
		}
	}
}
