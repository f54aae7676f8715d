// Package printable keeps users' text, such as the name of a file, from acting on
// the terminal or the document that shows it.
package printable

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Acts reports whether r would move the cursor, start a line or an escape
// sequence, reorder the text round it, or make XML invalid.
func Acts(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// String returns text with such characters, and any bytes that are not UTF-8,
// written as Go escapes.
func String(text string) string {
	var shown strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		character := text[:size]
		if Acts(r) || !utf8.ValidString(character) {
			character = strings.Trim(strconv.QuoteToASCII(character), `"`)
		}
		shown.WriteString(character)
		text = text[size:]
	}
	return shown.String()
}
