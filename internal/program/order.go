package program

import "slices"

// InRounds returns the program with its operations in rounds, each of which reads
// only what earlier ones made. Within a round the shortest come first. A CPU then
// overlaps neighbouring sums, and predicts their lengths.
func (p *Program) InRounds() *Program {
	const indexBits, lengthBits = 32, 6
	round, keys := make([]uint64, p.Values), make([]uint64, len(p.Ops))
	for i, op := range p.Ops {
		var latest uint64
		for _, t := range op.Terms {
			latest = max(latest, round[t.Source])
		}
		for r := range op.Results() {
			round[int(op.Result)+r] = latest + 1
		}
		keys[i] = (latest<<lengthBits|uint64(min(len(op.Terms), 1<<lengthBits-1)))<<indexBits | uint64(i)
	}
	slices.Sort(keys)
	ordered := *p
	ordered.Ops = make([]Op, len(keys))
	for i, key := range keys {
		ordered.Ops[i] = p.Ops[uint32(key)]
	}
	return &ordered
}
