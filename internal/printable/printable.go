// Package printable keeps users' text, such as the name of a file, from acting on
// the terminal or the document that shows it.
package printable

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// acts reports whether r would move the cursor, start a line or an escape
// sequence, reorder the text round it, or make XML invalid.
func acts(r rune) bool {
	return unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point)
}

// String returns text with such characters, and any bytes that are not UTF-8,
// written as Go escapes.
func String(text string) string {
	var shown strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		character := text[:size]
		if acts(r) || !utf8.ValidString(character) {
			character = strings.Trim(strconv.QuoteToASCII(character), `"`)
		}
		shown.WriteString(character)
		text = text[size:]
	}
	return shown.String()
}

// Lines is String for text whose line breaks are meant.
func Lines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = String(line)
	}
	return strings.Join(lines, "\n")
}

// Cell is String for a field of a CSV file. An apostrophe keeps a spreadsheet from
// taking it for a formula, also where the spreadsheet splits at semicolons.
func Cell(text string) string {
	parts := strings.Split(String(text), ";")
	for i, part := range parts {
		if strings.IndexAny(strings.TrimLeft(part, ` "`), "=+-@") == 0 {
			parts[i] = "'" + part
		}
	}
	return strings.Join(parts, ";")
}

// JSON escapes those such characters that package json leaves in its output. The
// value stays the same.
func JSON(document string) string {
	var shown strings.Builder
	for _, r := range document {
		if r < ' ' || !acts(r) {
			shown.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&shown, `\u%04x`, unit)
		}
	}
	return shown.String()
}
