//go:build !race

package asm

func raceRead([]byte)                                    {}
func raceWrite([]byte)                                   {}
func raceReadRows([]byte, int, int, int)                 {}
func raceWriteRows([]byte, int, int, int)                {}
func raceOps([]byte, []byte, []uint32, int, termKind)    {}
func raceRotations([]byte, int, []byte, *Rotations, int) {}
func racePicks([]byte, []Pick, int)                      {}
