package ranges

import (
	"slices"
	"strings"
	"testing"
)

func expand(text string) ([]int, error) {
	l, err := Parse(text)
	if err != nil {
		return nil, err
	}
	return l.Expand(10)
}

func TestListsKeepTheirOrder(t *testing.T) {
	for text, columns := range map[string][]int{"7-9,0,2-3,1": {7, 8, 9, 0, 2, 3, 1}, "none": nil, "0-9": {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}} {
		if got := Of(columns).String(); got != text {
			t.Errorf("%v is written %s, want %s", columns, got, text)
		}
		for _, spelling := range []string{text, "\ufeff" + strings.ReplaceAll(text, ",", " \r\n") + "\n"} {
			if got, err := expand(spelling); err != nil || !slices.Equal(got, columns) {
				t.Errorf("%q gives %v, %v", spelling, got, err)
			}
		}
	}
}

func TestBadLists(t *testing.T) {
	for text, want := range map[string]string{
		"": "empty", "1,x": `"x" is neither`, "-1": "neither", "3-": "neither", "1--2": "backwards", "5-3": "backwards",
		"0-10": "outside", "0-9,0": "more than 10", "0-99999999999999999999": "neither",
	} {
		if _, err := expand(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}
