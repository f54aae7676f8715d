package x86

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

func (g *generator) zipKernels() {
	const rounds, count = 2, 4
	for _, spec := range []kernel.Spec{kernel.ZipRows, kernel.UnzipRows} {
		g.begin(spec)
		zipped, first, stride, n := g.argument("zipped"), g.argument("rows"), g.argument("stride"), g.argument("n")
		threeStrides := g.address(indexed(stride, stride, 2))
		from := []memory{at(first, 0), indexed(first, stride, 1), indexed(first, stride, 2), indexed(first, threeStrides, 1)}
		into := []memory{at(zipped, 0), at(zipped, g.bytes), at(zipped, 2*g.bytes), at(zipped, 3*g.bytes)}
		network, pick := kernel.Zip[vector], func(half, i int) int { return i%2*64 + 32*half + i/2 }
		if spec == kernel.UnzipRows {
			from, into = into, from
			network, pick = kernel.Unzip[vector], func(half, i int) int { return 2*i + half }
		}
		var butterfly kernel.Butterfly[vector]
		if g.avx512 {
			butterfly = g.permuteBoth(spec.Name, pick)
		}

		g.loop("vectors")
		vectors := make([]vector, count)
		switch {
		case g.avx512:
			for i := range vectors {
				vectors[i] = g.inRegister(from[i])
			}
			for i, v := range network(vectors, rounds, butterfly) {
				g.move(v, into[i])
			}
		case spec == kernel.ZipRows: // each half of a vector has its own 16 columns
			for i := range vectors {
				vectors[i] = g.inRegister(from[i])
			}
			for i, v := range kernel.Zip(vectors, rounds, g.zipBytes) {
				g.storeLanes(v, at(zipped, 16*i), at(zipped, 16*(count+i)))
			}
		default: // a byte's address has six bits, so four more rounds undo two
			for i := range vectors {
				vectors[i] = g.loadLanes(at(zipped, 16*i), at(zipped, 16*(count+i)))
			}
			for i, v := range kernel.Zip(vectors, 4, g.zipBytes) {
				g.move(v, into[i])
			}
		}
		g.ADDQ(imm(g.bytes), first)
		g.ADDQ(imm(count*g.bytes), zipped)
		g.SUBQ(imm(g.bytes), n)
		g.JG(to("vectors"))
		g.finish()
	}
}

// permuteBoth returns a butterfly in which byte i of each half of the result is
// byte pick(half, i) of the two inputs laid end to end.
func (g *generator) permuteBoth(name string, pick func(half, i int) int) kernel.Butterfly[vector] {
	var orders [2]vector
	for half := range orders {
		orders[half] = g.inRegister(g.table(fmt.Sprint(name, half), kernel.Bytes(64, func(i int) int { return pick(half, i) })))
	}
	return func(a, b vector) (vector, vector) {
		first := g.apply(g.VMOVDQA64, a)
		g.VPERMT2B(b, orders[0], first)
		g.VPERMT2B(b, orders[1], a)
		return first, a
	}
}
