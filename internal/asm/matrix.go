package asm

// MatrixRun is how many bytes go through each tile of a MatrixProduct.
const MatrixRun = 512

// MatrixRows is the number that a MatrixProduct's rows must be a multiple of.
const MatrixRows = 2

// MultipliesTiles reports whether the tier has a kernel for MatrixProduct.
func (t Tier) MultipliesTiles() bool { return t == AVX512 }

// A Tile is a linear map of bytes: byte 7-i selects the inputs of output bit i.
type Tile uint64

// TileIndex returns where the tile of a row and a column lies.
func TileIndex(row, column, columns int) int {
	return (row/MatrixRows*columns+column)*MatrixRows + row%MatrixRows
}

// MatrixProduct multiplies by a matrix of tiles. dst has a run of MatrixRun bytes
// for each row and src one for each column, of which there is at least one. A
// row's run is the sum of all the columns' runs, each mapped by their tile.
func (t Tier) MatrixProduct(dst, src []byte, tiles []Tile) {
	rows, columns := len(dst)/MatrixRun, len(src)/MatrixRun
	tiles = tiles[: rows*columns : len(tiles)]
	for row := 0; row < rows; row += MatrixRows {
		t.multiplyRows(dst[row*MatrixRun : len(dst) : len(dst)][:MatrixRows*MatrixRun], src[:columns*MatrixRun], tiles[row*columns:][:MatrixRows*columns])
	}
}

// multiplyRows is a call of its own, which gives the scheduler its turn.
//
//go:noinline
func (t Tier) multiplyRows(dst, src []byte, tiles []Tile) {
	if !t.MultipliesTiles() {
		multiplyRowsGeneric(dst, src, tiles)
		return
	}
	raceRead(src)
	raceWrite(dst)
	matrixProductAVX512(start(dst), start(src), (*uint64)(&tiles[0]), len(tiles)/MatrixRows)
}

func multiplyRowsGeneric(dst, src []byte, tiles []Tile) {
	clear(dst)
	for i, tile := range tiles {
		var images [8]byte
		for bit := range 64 {
			images[bit%8] |= byte(tile>>bit&1) << (7 - bit/8)
		}
		m, sum := NewByteMap(images), dst[i%MatrixRows*MatrixRun:]
		for at, b := range src[i/MatrixRows*MatrixRun:][:MatrixRun] {
			sum[at] ^= m.low[b&15] ^ m.high[b>>4]
		}
	}
}
