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

func TestCell(t *testing.T) {
	for text, want := range map[string]string{
		"wifi-648-324": "wifi-648-324", "nr:k=8,n=40": "nr:k=8,n=40", "": "",
		"=2+3": "'=2+3", "@SUM(A1)": "'@SUM(A1)", "a; =1": "a;' =1", "-1": "'-1", "a;+1": "a;'+1", "\t=1": `\t=1`,
	} {
		if got := Cell(text); got != want {
			t.Errorf("%q becomes %s, want %s", text, got, want)
		}
	}
}

func TestJSON(t *testing.T) {
	if got, want := JSON("[\n\"é\u009b\x7f\U0001ffff\"]"), "[\n"+`"é\u009b\u007f\ud83f\udfff"]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
