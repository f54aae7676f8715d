package asm

// StackScratch is the scratch memory of the kernels that map whole frames, in bytes.
// It lies on their stack, so that callers need not borrow any.
const StackScratch = 8192

// Framing is the sizes of the frames that such a kernel maps. The output starts
// with a head, which is HeadBytes of the input from HeadFrom on.
type Framing struct{ InBytes, OutBytes, HeadFrom, HeadBytes int }

// header starts an op list, and ends with the fields of the kernel's own.
func (f Framing) header(more ...int) (ops []uint32) {
	for _, field := range append([]int{f.InBytes, f.OutBytes, f.HeadFrom, f.HeadBytes}, more...) {
		ops = append(ops, uint32(field))
	}
	return ops
}
