package codefile

import (
	"archive/zip"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/qcldpc/qcldpc/internal/tanner"
)

// compressedRows returns where each row starts and the column of each entry, as
// little-endian 32-bit words, and the values as bytes.
func compressedRows(m *tanner.Matrix) (starts, columns, values []byte) {
	starts = make([]byte, 4)
	for row := range m.Rows() {
		for _, e := range m.Row(row) {
			columns, values = binary.LittleEndian.AppendUint32(columns, uint32(e.Column)), append(values, byte(e.Value))
		}
		starts = binary.LittleEndian.AppendUint32(starts, uint32(len(values)))
	}
	return starts, columns, values
}

func littleWords(words ...int) (data []byte) {
	for _, word := range words {
		data = binary.LittleEndian.AppendUint32(data, uint32(word))
	}
	return data
}

// writeMAT writes one compressed sparse matrix of doubles, as MATLAB's -v7 does.
func (s *sheet) writeMAT(p *printer) error {
	starts, rows, values := compressedRows(s.Transpose())
	doubles := make([]byte, 0, 8*len(values))
	for _, value := range values {
		doubles = binary.LittleEndian.AppendUint64(doubles, math.Float64bits(float64(value)))
	}
	var parts [][]byte
	size := 0
	for _, e := range []struct {
		kind int
		data []byte
	}{
		{matUint32, littleWords(matSparseClass, max(len(values), 1))}, {matInt32, littleWords(s.Rows(), s.Columns)}, {matInt8, []byte(s.name)},
		{matInt32, rows}, {matInt32, starts}, {matDouble, doubles},
	} {
		parts = append(parts, littleWords(e.kind, len(e.data)), e.data, make([]byte, -len(e.data)&7))
		size += 8 + (len(e.data)+7)&^7
	}
	var packed bytes.Buffer
	packer := zlib.NewWriter(&packed)
	_, _ = packer.Write(littleWords(matArray, size))
	for _, part := range parts {
		_, _ = packer.Write(part)
	}
	if err := packer.Close(); err != nil {
		return err
	}
	p.printf("%-116s%s\x00\x01IM", "MATLAB 5.0 MAT-file, written by qcldpc", make([]byte, 8))
	_, _ = p.Write(littleWords(matCompressed, packed.Len()))
	_, _ = p.Write(packed.Bytes())
	s.warnIfTall()
	s.warnOfField(false)
	return nil
}

// writeNPZ writes compressed rows, as scipy.sparse.save_npz does.
func (s *sheet) writeNPZ(p *printer) error {
	starts, columns, values := compressedRows(s.Matrix)
	archive := zip.NewWriter(p)
	for _, array := range []struct {
		name, descr, shape string
		data               []byte
	}{
		{"format", "|S3", "", []byte("csr")},
		{"shape", "<i4", "2,", littleWords(s.Rows(), s.Columns)},
		{"indptr", "<i4", fmt.Sprint(s.Rows()+1, ","), starts},
		{"indices", "<i4", fmt.Sprint(len(values), ","), columns},
		{"data", "|u1", fmt.Sprint(len(values), ","), values},
	} {
		// A fixed date, the first that zip has, keeps the file reproducible.
		w, err := archive.CreateHeader(&zip.FileHeader{Name: array.name + ".npy", Method: zip.Deflate, Modified: time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err != nil {
			return err
		}
		head := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }", array.descr, array.shape)
		head += strings.Repeat(" ", -(len(npyMagic)+4+len(head)+1)&63) + "\n"
		if _, err := fmt.Fprintf(w, "%s\x01\x00%s%s%s", npyMagic, littleWords(len(head))[:2], head, array.data); err != nil {
			return err
		}
	}
	s.warnIfTall()
	s.warnOfField(false)
	return archive.Close()
}
