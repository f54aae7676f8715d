package codefile

import "io"

// Shape parses a file without building its code, which a few bytes can make huge.
func Shape(in io.Reader, opts ...Option) (rows, columns int, _ error) {
	r := &reader{}
	if err := r.set(opts); err != nil {
		return 0, 0, err
	}
	src, err := newSource(in)
	if err != nil {
		return 0, 0, err
	}
	m, err := r.parse(src)
	if err != nil {
		return 0, 0, err
	}
	return m.rows, m.columns, nil
}
