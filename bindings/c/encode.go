//go:build linux

package main

// #include "bridge.h"
import "C"

import (
	"cmp"
	"errors"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/stream/frame"
)

//export goEncode
func goEncode(id uintptr, codewords, messages C.span) C.int {
	return call(func() error {
		c, dst, src := valueOf[openCode](id), slice[byte](codewords, "codewords"), slice[byte](messages, "messages")
		if len(src) == c.messageBytes {
			return c.encoder.Encode(dst, src)
		}
		return c.encoder.EncodeBatch(dst, src)
	})
}

//export goEncodeUnpacked
func goEncodeUnpacked(id uintptr, codewords, messages C.span) C.int {
	return call(func() error {
		return valueOf[openCode](id).unpacked.Encode(slice[byte](codewords, "codewords"), slice[byte](messages, "messages"))
	})
}

//export goCheck
func goCheck(id uintptr, codewords, ok C.span) C.int {
	return call(func() error {
		c, words := valueOf[openCode](id), slice[byte](codewords, "codewords")
		if ok.data == nil {
			return c.CheckBatch(words)
		}
		shape := frame.Shape{In: c.CodewordBytes(), Out: 1, InName: "codeword", OutName: "verdict"}
		verdicts := slice[byte](ok, "ok")
		if _, err := shape.Batch(verdicts, words); err != nil {
			return err
		}
		return checkEach(c.Code, verdicts, words)
	})
}

// checkEach gives every frame a verdict. A batch stops at its first bad frame and
// wastes the work after it, so batches start small again there.
func checkEach(c *code.Code, verdicts, words []byte) error {
	var first *code.FrameError
	size := c.CodewordBytes()
	for done, batch := 0, len(verdicts); done < len(verdicts); {
		good := min(batch, len(verdicts)-done)
		err := c.CheckBatch(words[done*size:][:good*size])
		bad, isBad := errors.AsType[*code.FrameError](err)
		if isBad {
			good = bad.Frame
		} else if err != nil {
			return err
		}
		for range good {
			verdicts[done] = 1
			done++
		}
		if batch = 2*good + 1; isBad {
			first, verdicts[done] = cmp.Or(first, bad), 0
			done++
		}
	}
	if first != nil {
		return first // from the first batch, which started at frame 0
	}
	return nil
}

//export goExtract
func goExtract(id uintptr, messages, codewords C.span) C.int {
	return call(func() error {
		return valueOf[openCode](id).ExtractBatch(slice[byte](messages, "messages"), slice[byte](codewords, "codewords"))
	})
}

//export goPackBits
func goPackBits(packed, bits C.span) C.int {
	return call(func() error { return encoder.PackBits(slice[byte](packed, "packed"), slice[byte](bits, "bits")) })
}

//export goUnpackBits
func goUnpackBits(bits, packed C.span) C.int {
	return call(func() error { return encoder.UnpackBits(slice[byte](bits, "bits"), slice[byte](packed, "packed")) })
}
