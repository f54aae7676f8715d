package codefile_test

import (
	"archive/zip"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
)

func packed[Number int8 | uint8 | int16 | int32 | uint32 | int64 | float32 | float64](order binary.ByteOrder, numbers ...int) string {
	converted := make([]Number, len(numbers))
	for i, number := range numbers {
		converted[i] = Number(number)
	}
	data, _ := binary.Append(nil, order, converted)
	return string(data)
}

// storage is a type of number, as NumPy and a MAT-file name it.
type storage struct {
	descr   string
	matType int
	pack    func(binary.ByteOrder, ...int) string
}

var (
	storages = []storage{{"i1", 1, packed[int8]}, {"i2", 3, packed[int16]}, {"i4", 5, packed[int32]}, {"i8", 12, packed[int64]},
		{"f4", 7, packed[float32]}, {"f8", 9, packed[float64]}}
	byteOrders = map[string]binary.ByteOrder{"<": binary.LittleEndian, ">": binary.BigEndian}
)

// matWriter writes MAT-files in a byte order.
type matWriter struct{ binary.ByteOrder }

var littleMAT = matWriter{binary.LittleEndian}

func (w matWriter) element(kind int, data string) string {
	if len(data) > 0 && len(data) <= 4 {
		return packed[uint32](w, len(data)<<16|kind) + (data + "\x00\x00\x00")[:4]
	}
	return packed[uint32](w, kind, len(data)) + data + string(make([]byte, -len(data)&7))
}

func (w matWriter) array(name string, class, rows, columns int, content ...string) string {
	return w.element(14, w.element(6, packed[uint32](w, class, 0))+w.element(5, packed[int32](w, rows, columns))+w.element(1, name)+strings.Join(content, ""))
}

func (w matWriter) compressed(element string) string {
	var data strings.Builder
	packer, _ := zlib.NewWriterLevel(&data, zlib.BestSpeed)
	_, _ = packer.Write([]byte(element))
	_ = packer.Close()
	return packed[uint32](w, 15, data.Len()) + data.String()
}

func (w matWriter) file(elements ...string) string {
	return fmt.Sprintf("%-124s", "MATLAB 5.0 MAT-file") + packed[int16](w, 0x100, 'M'<<8|'I') + strings.Join(elements, "")
}

func npy(descr, order, shape, data string) string {
	head := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", descr, order, shape)
	return "\x93NUMPY\x01\x00" + packed[int16](binary.LittleEndian, len(head)) + head + data
}

func npyVector(numbers ...int) string {
	return npy("<i8", "False", fmt.Sprint(len(numbers), ","), packed[int64](binary.LittleEndian, numbers...))
}

func npz(arrays map[string]string) string {
	var data strings.Builder
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(arrays)) {
		w, _ := archive.Create(name + ".npy")
		_, _ = w.Write([]byte(arrays[name]))
	}
	_ = archive.Close()
	return data.String()
}

func sciPy(format string, rows, columns int, arrays map[string]string) string {
	arrays["format"], arrays["shape"] = npy("|S3", "False", "", format), npyVector(rows, columns)
	return npz(arrays)
}

// compressed returns where each row's list starts, and the lists end to end.
func (g grid) compressed() (starts, indexes []int) {
	starts = []int{0}
	for _, list := range g.lists(0) {
		indexes = append(indexes, list...)
		starts = append(starts, len(indexes))
	}
	return starts, indexes
}

func TestFullArraysComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stored, z := drawShifts(t)
		want, opts := stored.expanded(z), options{codefile.WithZ(z)}
		if rapid.Bool().Draw(t, "expanded") {
			stored, opts = want, nil
		}
		s, mark := rapid.SampledFrom(storages).Draw(t, "type"), rapid.SampledFrom([]string{"<", ">"}).Draw(t, "order")
		w, shape := matWriter{byteOrders[mark]}, fmt.Sprint(len(stored), ", ", len(stored[0]))
		byRow, byColumn := s.pack(w, slices.Concat(stored...)...), s.pack(w, slices.Concat(stored.transposed()...)...)
		array := func(name string) string {
			return w.array(name, 6, len(stored), len(stored[0]), w.element(s.matType, byColumn))
		}
		scalar := w.array("z", 6, 1, 1, w.element(2, "\x07"))
		for how, file := range map[string]string{
			"npy":         npy(mark+s.descr, "False", shape, byRow),
			"Fortran":     npy(mark+s.descr, "True", shape, byColumn),
			"savez":       npz(map[string]string{"H": npy(mark+s.descr, "False", shape, byRow), "snr": npyVector(1, 2, 3)}),
			"mat":         w.file(scalar, array("parity"), w.array("title", 4, 1, 2, w.element(16, "ab"))),
			"compressed":  w.file(w.compressed(scalar), w.compressed(array("H"))),
			"a structure": w.file(w.array("s", 2, 1, 1, w.element(5, packed[int32](w, 2)), w.element(1, "H\x00"), array(""))),
		} {
			wantRead(t, how, file, want, opts...)
		}
	})
}

func TestSparseArraysComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		h, w := drawChecks(t), matWriter{byteOrders[rapid.SampledFrom([]string{"<", ">"}).Draw(t, "order")]}
		rows, columns, pairs := len(h), len(h[0]), h.pairs(0).transposed()
		rowStarts, inColumn := h.compressed()
		columnStarts, inRow := h.transposed().compressed()
		ones := slices.Repeat([]int{1}, len(inRow))
		mat := func(class, kind int, values string) string {
			return w.file(w.array("H", class, rows, columns, w.element(5, packed[int32](w, inRow...)), w.element(5, packed[int32](w, columnStarts...)), w.element(kind, values)))
		}
		const logical = 0x200
		for how, file := range map[string]string{
			"double":           mat(5, 9, packed[float64](w, ones...)),
			"MATLAB's logical": mat(5|logical, 9, packed[uint8](w, ones...)),
			"Octave's logical": mat(9|logical, 9, packed[float64](w, ones...)),
			"csr":              sciPy("csr", rows, columns, map[string]string{"data": npyVector(ones...), "indptr": npyVector(rowStarts...), "indices": npyVector(inColumn...)}),
			"csc":              sciPy("csc", rows, columns, map[string]string{"data": npyVector(ones...), "indptr": npyVector(columnStarts...), "indices": npyVector(inRow...)}),
			"coo":              sciPy("coo", rows, columns, map[string]string{"data": npyVector(ones...), "row": npyVector(pairs[0]...), "col": npyVector(pairs[1]...)}),
		} {
			wantRead(t, how, file, h)
		}
	})
}

func TestFaultsOfArraysAreNamed(t *testing.T) {
	w := littleMAT
	bits := func(name string) string { return w.array(name, 6, 2, 3, w.element(2, "\x01\x00\x01\x01\x00\x01")) }
	nested := bits("")
	for range 70 {
		nested = w.array("c", 1, 1, 1, nested)
	}
	coo := func(rows int, row, value string) string {
		return sciPy("coo", rows, 3, map[string]string{"data": value, "row": row, "col": npyVector(0, 0)})
	}
	const many = 4 << 20
	dense := strings.Repeat("\x01\x02", many/2)
	for _, c := range []struct {
		kind       error
		file, want string
	}{
		{codefile.ErrAmbiguous, w.file(bits("Hx"), bits("Hz")), `--variable: "Hx" (2 by 3), "Hz" (2 by 3)`},
		{codefile.ErrAmbiguous, npy("|u1", "False", "3, 2", "\x01\x00\x01\x01\x00\x01"), "--orientation transposed"},
		{codefile.ErrAmbiguous, coo(2, npyVector(0, 1), npyVector(1, 2)), "--field"},
		{codefile.ErrMalformed, coo(2, npyVector(1, 1), npyVector(1, 1)), "listed twice"},
		{codefile.ErrMalformed, coo(2, npyVector(0, 2), npyVector(1, 1)), "outside the 2 by 3 matrix"},
		{codefile.ErrMalformed, w.file(w.array("H", 6|0x800, 2, 3)), "complex"},
		{codefile.ErrMalformed, npy("|O", "False", "", ""), "save_npz"},
		{codefile.ErrMalformed, npy("|u1", "False", "2, 2, 2", ""), "3 dimensions"},
		{codefile.ErrMalformed, npy("|u1", "False", "30000, 30000", "\x01"), "cut short"},
		{codefile.ErrMalformed, "PK\x03\x04 and no more", "zip archive is damaged"},
		{code.ErrTooLarge, w.file(w.compressed(nested)), "nested more than 64 deep"},
		{code.ErrTooLarge, w.file(w.compressed(w.array("H", 5, 2, 1<<30))), "the limit is"},
		{code.ErrTooLarge, npy("<f8", "False", "100000, 100000", ""), "save it as a sparse matrix"},
		{code.ErrTooLarge, coo(1<<30, "", ""), "the limit is"},
		{code.ErrTooLarge, coo(2, npyVector(0, 1), npy("|u1", "False", "2000000000,", "")), "2000000000 entries"},
		{code.ErrTooLarge, coo(2, npyVector(0, 1), npy("|u1", "False", fmt.Sprint(many, ","), dense)), "expands far more"},
		{code.ErrTooLarge, w.file(w.compressed(w.array("H", 6, 1024, many/1024, w.element(2, dense)))), "expands far more"},
	} {
		var err error
		bytes := allocated(t, func() { _, err = codefile.Read(strings.NewReader(c.file)) })
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.want) || bytes > 40<<20 {
			t.Errorf("%v, after %d bytes; want %v: %s", err, bytes, c.kind, c.want)
		}
	}
}

func TestArraysCannotBeCutShort(t *testing.T) {
	for _, file := range arraySeeds() {
		if _, err := codefile.Read(strings.NewReader(file)); err != nil {
			t.Errorf("whole: %v", err)
		}
		for length := range len(file) {
			if _, err := codefile.Read(strings.NewReader(file[:length])); !errors.Is(err, codefile.ErrMalformed) {
				t.Errorf("%q: %v", file[:length], err)
			}
		}
	}
}

// arraySeeds returns small files that end with their matrix.
func arraySeeds() []string {
	w, bits := littleMAT, "\x01\x00\x01\x01\x00\x01"
	full := w.array("H", 6, 2, 3, w.element(2, bits))
	return []string{
		w.file(full), w.file(w.compressed(full)), w.file(w.array("c", 1, 1, 1, full)),
		w.file(w.array("H", 5, 2, 3, w.element(1, "\x00\x01"), w.element(1, "\x00\x01\x02\x02"), w.element(1, "\x01\x01"))),
		npy("|b1", "False", "2, 3", bits), npz(map[string]string{"H": npy("|u1", "True", "2, 3", bits)}),
		sciPy("csr", 2, 3, map[string]string{"data": npyVector(1, 1), "indptr": npyVector(0, 1, 2), "indices": npyVector(2, 0)}),
	}
}
