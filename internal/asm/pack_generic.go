package asm

import (
	"encoding/binary"
	"math/bits"
)

func reverseBitsGeneric(dst, src []byte) {
	dst = dst[:len(src)]
	at := 0
	for ; at <= len(src)-8; at += 8 {
		binary.BigEndian.PutUint64(dst[at:at+8], bits.Reverse64(load(src[at:at+8])))
	}
	for ; at < len(src); at++ {
		dst[at] = bits.Reverse8(src[at])
	}
}

// packedBytes returns how many bytes hold the symbols, without overflowing an int.
func packedBytes(symbols, width int) int {
	return symbols>>3*width + (symbols&7*width+7)>>3
}

// symbolMasks select the low symbols of each lane of a word: four of them in
// the whole word, two in each half, one in each quarter.
type symbolMasks struct{ four, two, one uint64 }

func newSymbolMasks(width uint) symbolMasks {
	return symbolMasks{
		four: 1<<(4*width) - 1,
		two:  (1<<(2*width) - 1) * 0x0000000100000001,
		one:  (1<<width - 1) * 0x0001000100010001,
	}
}

// spread moves the eight symbols at the top of w into a byte each.
func (m symbolMasks) spread(w uint64, width uint) uint64 {
	w >>= (64 - 8*width) % 64
	w = w>>(4*width%64)<<32 | w&m.four
	w = (w>>(2*width%64)&m.two)<<16 | w&m.two
	return (w>>(width%64)&m.one)<<8 | w&m.one
}

// gather is the inverse of spread.
func (m symbolMasks) gather(w uint64, width uint) uint64 {
	w = (w>>8&m.one)<<(width%64) | w&m.one
	w = (w>>16&m.two)<<(2*width%64) | w&m.two
	w = w>>32<<(4*width%64) | w&m.four
	return w << ((64 - 8*width) % 64)
}

// bitDiagonals times a byte holds that byte's bit 7-i at the top of byte i, and
// times a word of single bits holds them all in its top byte.
const bitDiagonals = 0x8040201008040201

func unpackGeneric(dst, src []byte, width int) {
	src = src[:packedBytes(len(dst), width)]
	if width == 1 {
		whole := len(dst) / 8
		for i, b := range src[:whole] {
			store(dst[8*i:8*i+8], uint64(b)*bitDiagonals>>7&everyByte)
		}
		dst, src = dst[8*whole:], src[whole:]
	}
	masks := newSymbolMasks(uint(width))
	for len(dst) >= 8 && len(src) >= 8 {
		binary.BigEndian.PutUint64(dst, masks.spread(binary.BigEndian.Uint64(src), uint(width)))
		dst, src = dst[8:], src[width:]
	}
	// At most a word of the source is left.
	var rest uint64
	for i, b := range src {
		rest |= uint64(b) << (uint(56-8*i) % 64)
	}
	for i := range dst {
		dst[i] = byte(rest >> (uint(64-width) % 64))
		rest <<= uint(width) % 64
	}
}

func packGeneric(dst, src []byte, width int) {
	dst = dst[:packedBytes(len(src), width)]
	if width == 1 {
		whole := len(src) / 8
		for i := range dst[:whole] {
			dst[i] = byte((load(src[8*i:8*i+8]) & everyByte) * bitDiagonals >> 56)
		}
		dst, src = dst[whole:], src[8*whole:]
	}
	masks := newSymbolMasks(uint(width))
	for len(src) >= 8 && len(dst) >= 8 {
		binary.BigEndian.PutUint64(dst, masks.gather(binary.BigEndian.Uint64(src), uint(width)))
		dst, src = dst[width:], src[8:]
	}
	// At most a word of the destination is left.
	var rest uint64
	for i := len(src) - 1; i >= 0; i-- {
		rest = rest>>(uint(width)%64) | uint64(src[i])<<(uint(64-width)%64)
	}
	for i := range dst {
		dst[i] = byte(rest >> 56)
		rest <<= 8
	}
}
