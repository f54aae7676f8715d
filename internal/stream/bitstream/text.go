package bitstream

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// textState is what a textDecoder is in the middle of.
type textState uint8

const (
	inData       textState = iota
	inRune                 // a character of several bytes
	afterSlash             // which must open a comment
	afterPercent           // which opens one, except in %20
	inLineComment
	inBlockComment
	afterStar // in a block comment
)

// labelState follows what may be the offset at the start of a line of a dump.
type labelState uint8

const (
	lineStart  labelState = iota
	firstGroup            // of digits on the line
	afterColon            // that ends the first group
	suspect               // a blank followed that colon, so the next group must have one too
	noLabel
)

// textDecoder reads Hex or Bits as people paste them, a piece at a time.
//
// White space means nothing in plain hexadecimal, so "1 2" is one byte. Once a
// separator or 0x shows that the text is a list, each group of digits is whole
// bytes, and a lone digit is one.
type textDecoder struct {
	hex       bool
	warn      func(string)
	state     textState
	character []byte // so far, while inRune
	label     labelState
	closed    bool // a closing bracket is the last mark on this line

	digits   int  // in this group
	high     byte // the last digit
	halfway  bool // whether it waits for a second
	prefixed bool // this group began with 0x
	list     bool
	split    bool // white space has come between the digits of a byte
	lone     bool // and some group was a single digit
}

var errLabel = errors.New("follows what looks like a line's offset or index; remove those, or use 'xxd -p' for a dump")

// decode turns the first used bytes of p into n. An error is about p[used].
func (d *textDecoder) decode(p []byte) (n, used int, err error) {
	for used < len(p) {
		if d.state == inData {
			if d.closed && isHexDigit(p[used]) {
				return n, used, errLabel
			}
			if n, used = d.decodeDigits(p, n, used); used == len(p) {
				break
			}
		}
		c := p[used]
		if d.hex && d.state == inData && c|0x20 != 'x' {
			var complete bool
			if complete, err = d.endGroup(c); complete {
				p[n] = d.high
				n++
			}
		}
		if err == nil {
			err = d.other(c)
		}
		if err != nil {
			p[used] = c
			return min(n, used), used, err
		}
		used++
	}
	return n, used, nil
}

// decodeDigits takes the run of digits at p[used], and puts their values at p[n].
func (d *textDecoder) decodeDigits(p []byte, n, used int) (int, int) {
	if !d.hex {
		for ; used < len(p) && p[used]-'0' <= 1; n, used = n+1, used+1 {
			p[n] = p[used] - '0'
		}
		return n, used
	}
	start, high, halfway := used, d.high, d.halfway
	for ; used < len(p) && isHexDigit(p[used]); used++ {
		// Letters, and only they, have bit 6 set.
		value := p[used]&0xf + 9*(p[used]>>6)
		if halfway {
			p[n] = high<<4 | value
			n++
		}
		high, halfway = value, !halfway
	}
	// All that matters is whether a group has no digit, one or more.
	d.digits, d.high, d.halfway = min(d.digits+used-start, 2), high, halfway
	return n, used
}

func isHexDigit(c byte) bool {
	const digits = 1<<10 - 1 | 0x3f<<('A'-'0') | 0x3f<<('a'-'0') // bit c-'0' is set for a digit c
	return uint64(digits)>>(c-'0')&1 != 0
}

func (d *textDecoder) isSeparator(c byte) bool {
	return strings.IndexByte(",;()[]{}", c) >= 0 || d.hex && c == ':'
}

// endGroup ends a group of hexadecimal digits at c, and reports whether d.high is a byte by itself.
func (d *textDecoder) endGroup(c byte) (complete bool, err error) {
	digits, prefixed, separator := d.digits, d.prefixed, d.isSeparator(c)
	d.digits, d.prefixed = 0, false
	if !separator && !isSpace(c) && c < utf8.RuneSelf && strings.IndexByte("#/%", c) < 0 {
		return false, errStray
	}
	if separator {
		if err := d.beginList(); err != nil {
			return false, err
		}
	}
	switch {
	case digits == 0 && prefixed:
		return false, errors.New("follows 0x, which needs digits")
	case digits == 0:
		return false, nil
	case d.label == suspect && c != ':':
		return false, errLabel
	case d.label == lineStart:
		d.label = firstGroup
	default:
		d.label = noLabel
	}
	switch {
	case !d.list:
		d.split, d.lone = d.split || d.halfway, d.lone || digits == 1
		return false, nil
	case d.halfway && digits > 1:
		return false, errors.New("ends a number with an odd number of digits; write two for each byte")
	}
	complete, d.halfway = d.halfway, false
	return complete, nil
}

func (d *textDecoder) beginList() error {
	if d.list = true; d.split {
		return errors.New("makes a list of digits that were paired across white space; write two digits for each byte")
	}
	return nil
}

// other takes a byte that is no digit of the data.
func (d *textDecoder) other(c byte) error {
	switch d.state {
	case inData:
		return d.mark(c)
	case inRune:
		return d.addToRune(c)
	case afterSlash:
		if c != '/' && c != '*' {
			return errors.New("follows a / that opens no comment")
		}
		if d.state = inLineComment; c == '*' {
			d.state = inBlockComment
		}
	case afterPercent, inLineComment:
		if d.state == afterPercent && isHexDigit(c) {
			return errors.New("follows a %; put a space between them if it is a comment")
		}
		if d.state = inLineComment; c == '\n' || c == '\r' {
			d.state = inData
			return d.mark(c)
		}
	case inBlockComment, afterStar:
		switch {
		case c == '*':
			d.state = afterStar
		case c == '/' && d.state == afterStar:
			d.state = inData
		default:
			d.state = inBlockComment
		}
	}
	return nil
}

// mark takes a byte between digits.
func (d *textDecoder) mark(c byte) error {
	const latin1Space = 0xa0
	switch {
	case c == '\n' || c == '\r':
		d.label, d.closed = lineStart, false
	case isSpace(c) || c == latin1Space:
		if d.label == afterColon {
			d.label = suspect
		}
	case d.isSeparator(c):
		d.closed = c == ']' || c == ')' || c == '}'
		if c == ':' && d.label == firstGroup {
			d.label = afterColon
		}
	case c == '#':
		d.state = inLineComment
	case c == '%':
		d.state = afterPercent
	case c == '/':
		d.state = afterSlash
	case c|0x20 == 'x' && d.digits == 1 && d.halfway && d.high == 0 && !d.prefixed:
		d.digits, d.halfway, d.prefixed = 0, false, true
		return d.beginList()
	case c >= utf8.RuneSelf:
		d.state, d.character = inRune, d.character[:0]
		return d.addToRune(c)
	default:
		return errStray
	}
	return nil
}

func (d *textDecoder) addToRune(c byte) error {
	const byteOrderMark, zeroWidthSpace = '\ufeff', '\u200b'
	if d.character = append(d.character, c); !utf8.FullRune(d.character) {
		return nil
	}
	switch r, size := utf8.DecodeRune(d.character); {
	case size == 1:
		return errors.New("is not part of UTF-8 text")
	case !unicode.IsSpace(r) && r != byteOrderMark && r != zeroWidthSpace:
		return fmt.Errorf("ends the character %q", r)
	}
	d.state = inData
	return d.mark(' ')
}

// finish checks the end of the text, which the caller has closed with a newline.
func (d *textDecoder) finish() error {
	switch {
	case d.state != inData:
		return errors.New("a comment opened by /* is not closed")
	case d.halfway && d.lone:
		return errors.New("it has an odd number of digits; if a single digit is a byte, write 01 or 0x1")
	case d.halfway:
		return errors.New("it has an odd number of digits")
	case d.lone:
		d.warn("hex pairs digits across white space, so '1 2' was read as the one byte 12; for two bytes write '01 02' or '1,2'")
	}
	return nil
}

func isSpace(c byte) bool { return c == ' ' || c >= '\t' && c <= '\r' }
